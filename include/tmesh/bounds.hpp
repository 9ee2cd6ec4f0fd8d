// Bounds on the dimension that hold wherever the lines lie, after Huang and Chen and after Mourrain.
#pragma once

#include <cstddef>
#include <vector>

#include "tmesh/control.hpp"
#include "tmesh/spline_space.hpp"

namespace tmesh {

enum class OrderingMethod {
    /// Greedy orderings, then branch and bound on each component of the core, within the budget.
    search,
    /// The paper's recursion over all subsets, on each component of the CNDC. Throws OutOfBudget for a
    /// component of more than subset_recursion_limit edges.
    subsets,
};

inline constexpr std::size_t subset_recursion_limit = 24;

struct BoundsOptions {
    OrderingMethod method = OrderingMethod::search;
    /// Steps of search for the whole mesh, beyond a few for each edge. Counting steps and not time gives the
    /// same result on every machine. Only a tenth is spent if a component is too large to search at all.
    std::size_t budget = 20'000'000;
};

struct OrderedEdge {
    /// Into Partition::edges of tmesh/partition.hpp.
    Index edge;
    /// Mourrain's omega: its vertices that lie on no later edge. Where a vertex has several cofactors, only
    /// an unbroken run of orders from 0 counts.
    Count weight;
    /// (d + 1 - weight)+.
    Count defect;
};

/// base <= lower <= best_lower <= dimension <= upper <= directional_upper, for all admissible coordinates.
/// With multiplicities or holes, read "layer" for "edge"; s(d+1) is the sum of d + 1 over the CNDC.
struct Bounds {
    /// B0, which is Mourrain's lower bound.
    Count base = 0;
    /// L_K = B0 + (s(d+1) - n_CNDC)+.
    Count lower = 0;
    /// L, from the size of Mmult. The paper proves L = L_K.
    Count lower_by_mmult = 0;
    /// B0 + the largest |E|(d+1) - (vertices on E) over all sets E of T l-edges.
    Count best_lower = 0;
    /// B0 + the defects of `ordering`. When it is optimal this is U_K, and Mourrain's upper bound.
    Count upper = 0;
    /// Whether no ordering gives less. If not, `upper` and `tau_max` are still valid bounds.
    bool upper_is_optimal = true;
    /// The sum of min((n(l) - d - 1)+, u+(l)) over the CNDC in this ordering; at most rank K.
    Count tau_max = 0;
    /// `upper` and `tau_max` for the better of the two orderings that put one direction first.
    Count directional_upper = 0;
    Count directional_tau = 0;
    /// All T l-edges: the diagonalizable ones, whose defects are zero, and then the CNDC.
    std::vector<OrderedEdge> ordering{};
};

/// Beyond the budget it takes time nearly linear in the mesh. The result does not depend on the threads.
Bounds bounds(const SplineSpace& space, const BoundsOptions& options = {}, const Control& control = {});

}  // namespace tmesh
