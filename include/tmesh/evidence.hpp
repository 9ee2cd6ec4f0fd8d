// Why a verdict holds, as values. The sentences in Stability::reason and Verification::reason come from them.
// docs/proofs.md states the lemma behind each argument.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "tmesh/index.hpp"
#include "tmesh/label.hpp"

namespace tmesh {

/// A T l-edge; with multiplicities or holes, a layer.
struct Edge {
    Label label;
    Index line;          ///< Into Mesh::lines().
    Index first_vertex;  ///< Its ends, in Mesh::vertices().
    Index last_vertex;
    int order;  ///< Of the layer, from 0.
};

/// Why some edges have the same h at all admissible coordinates.
enum class Argument {
    bounds_meet,            ///< A counting bound equals the upper bound of an ordering.
    identically_deficient,  ///< Minors that are zero as polynomials raise the lower bound to the upper one.
    minor_without_zero,     ///< A largest minor has one sign.
    no_common_zero,         ///< Eliminating symbols from the largest minors leaves a polynomial of one sign.
    minors_in_gaps,  ///< For each order of the symbols, some largest minor has coefficients of one sign.
};

/// A sentence without its full stop.
std::string_view describe(Argument argument);

/// How some edges, a piece, leave the system together.
enum class PeelingRule {
    pin,         ///< They are zero, even without their crossings with other edges.
    remove,      ///< They can meet any values at their crossings with other edges.
    polynomial,  ///< They are restrictions of one polynomial, which is itself a solution.
    redundant,   ///< No edge leaves, but some multi-vertices do. Each is a corner of a B-spline.
};

/// It keeps h at all admissible coordinates. A certificate has its proof.
struct PeelingStep {
    PeelingRule rule;
    /// Those that leave; for `polynomial`, those of the whole component.
    std::vector<Edge> edges{};
};

/// A component of what peeling leaves.
struct ComponentEvidence {
    /// In the order that gives Mourrain's upper bound.
    std::vector<Edge> edges{};
    /// Proved for all admissible coordinates: least <= h <= most.
    Count least = 0;
    Count most = 0;
    /// Set if it is proved stable.
    std::optional<Argument> argument{};
    /// Whether its h jumps at the witness. This points to the place; the proof is the witness itself.
    bool jumps = false;
};

/// dimension = settled + the h of each component.
struct StabilityEvidence {
    Count settled = 0;
    std::vector<ComponentEvidence> components{};
    /// What was peeled beyond single edges, in order.
    std::vector<PeelingStep> steps{};
};

/// Why a condition is the mesh's own.
enum class Equivalence {
    both_empty,    ///< The dimension never jumps, and the condition never holds.
    same_factors,  ///< They have the same irreducible factors, apart from factors without a zero.
};

std::string_view describe(Equivalence equivalence);

}  // namespace tmesh
