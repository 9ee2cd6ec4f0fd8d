// Upper bounds on the h of a subsystem. Take its blocks in some order: once those before it are zero, a block
// has a root at each mono-vertex and each earlier crossing, and its defect is the coefficients left over.
#pragma once

#include <span>
#include <vector>

#include "cofactor/subsystem.hpp"
#include "tmesh/control.hpp"

namespace tmesh {

/// h <= defect, for all coordinates.
struct Ordering {
    std::vector<Index> blocks;
    Count defect = 0;
    /// No ordering in which every layer follows its parent has less.
    bool optimal = false;
    /// What the search took of its budget.
    std::size_t steps = 0;
};

/// The roots of a block, if the marked blocks are zero. Only unbroken runs of orders count.
Count known_roots(const Subsystem& system, Index block, const std::vector<bool>& zero);

/// The roots that each block has in this order, by position.
std::vector<Count> ordering_weights(const Subsystem& system, std::span<const Index> blocks);

Count ordering_defect(const Subsystem& system, std::span<const Index> blocks);

/// The better of horizontal blocks first and vertical blocks first.
Ordering directional_ordering(const Subsystem& system);

/// Valid for any subsystem, and searched for the optimum on a component of the core with at most
/// ordering_search_limit blocks. `least` is a number that no defect is below, such as the component's exact
/// h at any coordinates; the search ends on reaching it. The result depends on the arguments alone.
Ordering best_ordering(const Subsystem& system, Count least, std::size_t budget, const Control& control);

/// The optimum by the paper's recursion. Throws OutOfBudget beyond subset_recursion_limit blocks.
Ordering ordering_by_subsets(const Subsystem& system, const Control& control);

}  // namespace tmesh
