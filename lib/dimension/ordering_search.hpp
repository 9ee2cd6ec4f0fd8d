// The cheapest order of a small graph, by branch and bound.
#pragma once

#include <vector>

#include "dimension/crossing_graph.hpp"
#include "tmesh/control.hpp"

namespace tmesh {

inline constexpr Index ordering_search_limit = 128;

struct OrderSearchResult {
    /// The cheapest that was found below `known`; empty if none was.
    std::vector<Index> order;
    /// Whether that order, or else `known`, is optimal.
    bool complete = false;
    std::size_t steps = 0;
};

/// Every node must have 0 < need < degree, and no neighbour that its prerequisites lack.
/// No order costs less than `least`, and one costs `known`.
OrderSearchResult search_order(const CrossingGraph& graph, Count least, Count known, std::size_t budget,
                               const Control& control);

}  // namespace tmesh
