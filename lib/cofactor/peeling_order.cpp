#include "cofactor/peeling_order.hpp"

#include <algorithm>
#include <unordered_set>

namespace tmesh {
namespace {

bool are_lowest(const LayerSystem& system, const std::vector<Index>& layers) {
    return std::ranges::all_of(layers, [&](Index layer) { return system.layers()[layer].order == 0; });
}

}  // namespace

std::vector<Index> pinning_order(const LayerSystem& system, const std::vector<Index>& pinned) {
    if (are_lowest(system, pinned)) {
        return pinned;
    }
    std::unordered_set<Index> waiting(pinned.begin(), pinned.end());
    std::vector<Index> order;
    for (const Index own : pinned) {
        const auto start = std::ssize(order);
        for (Index layer = own; waiting.erase(layer) > 0; layer = system.layers()[layer].parent) {
            order.push_back(layer);
        }
        std::reverse(order.begin() + start, order.end());
    }
    return order;
}

std::vector<Index> removal_order(const LayerSystem& system, const std::vector<Index>& vanished) {
    if (are_lowest(system, vanished)) {
        return vanished;
    }
    const std::span<const Layer> layers = system.layers();
    std::unordered_set<Index> waiting(vanished.begin(), vanished.end());
    std::vector<Index> order;
    for (const Index own : vanished) {
        // A layer's descendants follow it directly.
        Index end = own + 1;
        while (end < layers.size() && layers[end].order > layers[own].order) {
            ++end;
        }
        for (Index layer = end; layer-- > own;) {
            if (waiting.erase(layer) > 0) {
                order.push_back(layer);
            }
        }
    }
    return order;
}

std::vector<Index> restoring_order(const LayerSystem& system, const Peeling& peeling) {
    std::vector<Index> order = removal_order(system, peeling.vanished);
    std::reverse(order.begin(), order.end());
    return order;
}

std::vector<Index> unanchored_numbers(const LayerSystem& system) {
    std::vector<Index> numbers;
    numbers.reserve(system.layers().size());
    Index next = 0;
    for (const Layer& layer : system.layers()) {
        numbers.push_back(layer.anchored ? no_index : next++);
    }
    return numbers;
}

}  // namespace tmesh
