// The steps of a proof, as values. docs/certificate-format.md says what each claims, and why it is valid.
// Layers are numbered as in the LayerSystem, and symbols as in the Symbols.
#pragma once

#include <cstdint>
#include <variant>

#include "cofactor/peeler.hpp"
#include "dimension/clusters.hpp"
#include "proof/reduction.hpp"

namespace tmesh {

namespace proof {

/// A layer with some of its conditions.
struct Conditions {
    Index layer;
    std::vector<Condition> conditions;
};

/// One by one. A layer may stand before a parent or child that must go first.
struct Singles {
    Rule rule;
    std::vector<Index> layers;
};

struct Pivots {
    std::uint32_t prime;
    /// Rows and columns, in the order of elimination.
    std::vector<std::array<Index, 2>> pivots;
};

struct Assignments {
    Atlas charts{};
};

/// One reduction, or one for each pair of orders.
using Cases = std::vector<Reduction>;

/// All blocks of a subsystem at once. The search leaves `rank` empty, and a certificate fills it in.
struct Piece {
    Rule rule;
    Subsystem system;
    std::variant<std::monostate, Pivots, Assignments, Cases> rank{};
};

/// The crossing of the two layers goes.
using Grid = std::array<Conditions, 2>;

struct Drops {
    std::vector<Grid> grids;
};

/// Conditions of layers that go, and the members of the clusters that imply them.
struct Implied {
    std::vector<std::pair<Index, Condition>> conditions;
    std::vector<std::vector<ClusterMember>> clusters;
};

/// A symbol, and the order of a derivative there.
using Place = std::pair<Index, int>;

/// Within an Interpolation: the polynomial vanishes on this line, as these layers show.
struct RootLine {
    Place line;
    std::vector<Index> layers;
};

struct Interpolation {
    std::vector<Index> layers;
    Count polynomials;
    std::vector<Place> lines{};
    std::vector<Conditions> seeds{};
    std::vector<std::variant<Singles, Piece, RootLine>> steps{};
};

struct Polynomials {
    std::vector<Index> layers;
    Count count;
};

/// A polynomial in the irrational number of a point, from the constant up. Zero may be empty.
using Number = std::vector<Rational>;

struct LayerPolynomial {
    Index layer;
    std::vector<Number> coefficients;
};

struct Solutions {
    std::vector<Index> layers;
    /// Without the layers on which they are zero.
    std::vector<std::vector<LayerPolynomial>> vectors{};
    /// For each vector, a layer and a power where it is rational, and all others are zero.
    std::vector<std::array<Index, 2>> leads{};
};

struct Dependent {
    Subsystem system;
    Reduction rows;
    Count homology;
};

using Step = std::variant<Singles, Piece, Drops, Interpolation, Polynomials, Solutions, Dependent, Implied>;
using Steps = std::vector<Step>;

/// least <= dimension <= most.
struct Bounds {
    Steps steps{};
    Steps lower{};
    Steps upper{};
    Count least = 0;
    Count most = 0;
};

/// The layers of some blocks; or of all, in their order.
inline std::vector<Index> layers_of(const Subsystem& system, std::vector<Index> blocks) {
    std::ranges::for_each(blocks, [&](Index& block) { block = system.blocks[block].layer; });
    return blocks;
}

inline std::vector<Index> layers_of(const Subsystem& system) {
    std::vector<Index> layers(system.blocks.size());
    std::ranges::transform(system.blocks, layers.begin(), &Block::layer);
    return layers;
}

}  // namespace proof

/// Applies the rule to single blocks, and adds that to a list of steps if any block goes.
template <class Steps>
void peel_single_blocks(Peeler& peeler, Rule rule, Steps& steps) {
    if (proof::Singles singles{rule, peeler.apply_to_single_blocks(rule)}; !singles.layers.empty()) {
        steps.emplace_back(std::move(singles));
    }
}

}  // namespace tmesh
