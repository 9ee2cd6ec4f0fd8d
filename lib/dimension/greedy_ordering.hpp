// Good orders for graphs of any size.
#pragma once

#include <vector>

#include "dimension/crossing_graph.hpp"

namespace tmesh {

/// Which node to pay for when none is free.
enum class GreedyRule {
    cheapest,    ///< The least need; of those, the one touched last.
    best_value,  ///< The least need for its unplaced neighbours.
};

/// Takes O((nodes + links) log nodes).
std::vector<Index> greedy_order(const CrossingGraph& graph, GreedyRule rule);

}  // namespace tmesh
