#include "dimension/crossing_graph.hpp"

namespace tmesh {

CrossingGraph::CrossingGraph(const Subsystem& system)
    : neighbours(system.blocks.size()), prerequisites(system.blocks.size()) {
    for (Index node = 0; node < system.blocks.size(); ++node) {
        const Block& block = system.blocks[node];
        needs.push_back(Count{block.coefficients()} - block.monos);
        neighbours[node].reserve(block.size - block.monos);
        Index below = no_index;
        for (const Condition& condition : system.conditions_of(block)) {
            const Index other = condition.is_mono() ? no_index : system.multis[condition.multi].other(node);
            if (other != no_index) {
                neighbours[node].push_back(other);
                // The layer one order below at the same vertex is its parent.
                if (condition.order > 0 && below != no_index) {
                    prerequisites[other] = {below};
                }
            }
            below = other;
        }
    }
}

Count CrossingGraph::shortfall() const {
    Count twice = 0;
    for (Index node = 0; node < size(); ++node) {
        twice += 2 * needs[node] - degree(node);
    }
    return twice / 2;
}

CrossingGraph CrossingGraph::mirrored() const {
    CrossingGraph result;
    result.prerequisites.resize(size());
    const Index last = size() - 1;
    for (Index node = size(); node-- > 0;) {
        result.needs.push_back(degree(node) - needs[node]);
        for (Index& other : result.neighbours.emplace_back(neighbours[node])) {
            other = last - other;
        }
        for (const Index earlier : prerequisites[node]) {
            result.prerequisites[last - earlier].push_back(last - node);
        }
    }
    return result;
}

std::vector<Index> mirrored_order(std::span<const Index> order) {
    std::vector<Index> result(order.rbegin(), order.rend());
    for (Index& node : result) {
        node = static_cast<Index>(order.size()) - 1 - node;
    }
    return result;
}

}  // namespace tmesh
