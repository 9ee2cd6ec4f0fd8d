#include "cofactor/peeling_order.hpp"

#include <algorithm>

namespace tmesh {

std::vector<Index> pinning_order(const LayerSystem& system, const Peeling& peeling) {
    const std::span<const Layer> layers = system.layers();
    std::vector<bool> listed(layers.size());
    std::vector<Index> order;
    for (const Index pinned : peeling.pinned) {
        const auto start = static_cast<std::ptrdiff_t>(order.size());
        for (Index layer = pinned; layer != no_index && !layers[layer].anchored && !listed[layer];
             layer = layers[layer].parent) {
            listed[layer] = true;
            order.push_back(layer);
        }
        std::reverse(order.begin() + start, order.end());
    }
    return order;
}

std::vector<Index> restoring_order(const LayerSystem& system, const Peeling& peeling) {
    const std::span<const Layer> layers = system.layers();
    std::vector<bool> listed(layers.size());
    std::vector<Index> order;
    for (const Index vanished : peeling.vanished) {
        // A layer's descendants follow it directly.
        Index end = vanished + 1;
        while (end < layers.size() && layers[end].order > layers[vanished].order) {
            ++end;
        }
        for (Index layer = end; layer-- > vanished;) {
            if (!listed[layer]) {
                listed[layer] = true;
                order.push_back(layer);
            }
        }
    }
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
