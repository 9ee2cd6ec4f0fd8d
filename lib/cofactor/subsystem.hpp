// The active layers of a peeling, written out: the T-connected component, the CNDC or the core.
#pragma once

#include <span>
#include <vector>

#include "cofactor/peeling.hpp"

namespace tmesh {

/// One cofactor as a block sees it: a Taylor coefficient of the block's polynomial at a vertex.
struct Condition {
    Index vertex;
    Index line;   ///< The crossing line. Its position is the node.
    Index multi;  ///< Into Subsystem::multis; no_index for a mono-vertex, where the coefficient is zero.
    int order;

    [[nodiscard]] bool is_mono() const { return multi == no_index; }
};

/// An active layer: a T l-edge, in the paper's spaces.
struct Block {
    Index layer;
    Index line;
    int degree;
    Orientation orientation;
    Index first;    ///< Its conditions are Subsystem::conditions[first..first + size).
    Index size;     ///< n(l).
    Index monos;    ///< n(l) - m(l).
    int order = 0;  ///< Of its layer.

    /// Coefficients of a polynomial on it: d + 1.
    [[nodiscard]] Index coefficients() const { return static_cast<Index>(degree) + 1; }
};

/// A cofactor that two blocks share.
struct MultiVertex {
    Index vertex;
    Index horizontal;  ///< Blocks.
    Index vertical;

    [[nodiscard]] Index other(Index block) const { return block == horizontal ? vertical : horizontal; }
};

/// Holds no coordinates. Blocks are in the order of their layers, so horizontal ones come first, and
/// multi-vertices in the order in which the horizontal blocks meet them.
struct Subsystem {
    std::vector<Block> blocks;
    std::vector<Condition> conditions;
    std::vector<MultiVertex> multis;

    /// By position, then by order. At a vertex the orders run from 0, mono-vertices first.
    [[nodiscard]] std::span<const Condition> conditions_of(const Block& block) const {
        return std::span(conditions).subspan(block.first, block.size);
    }

    /// n_CNDC: the cofactors, with each multi-vertex counted once.
    [[nodiscard]] Count cofactors() const { return static_cast<Count>(conditions.size() - multis.size()); }

    /// Its coefficients minus its cofactors: h if no equation depends on the others.
    [[nodiscard]] Count excess() const {
        Count sum = -cofactors();
        for (const Block& block : blocks) {
            sum += block.coefficients();
        }
        return sum;
    }
};

/// All active layers as one system.
Subsystem active_subsystem(const LayerSystem& system, const Peeling& peeling);

/// The same, split where no multi-vertex joins; ordered by their first layers. Their h add up.
std::vector<Subsystem> active_components(const LayerSystem& system, const Peeling& peeling);

}  // namespace tmesh
