// Both rules only count cofactors, yet never meet a gap in the orders at a point. A layer lies within its
// parent, so the parent has all of its conditions: if a layer can be pinned so can its parent, and if a
// layer can vanish so can its children. Each rule's fixed point is thus the one that it reaches when parents
// are pinned first and children vanish first.
#include "cofactor/peeling.hpp"

namespace tmesh {
namespace {

/// For each active layer, how many of its cofactors lie on layers that satisfy `counts`.
template <class Predicate>
std::vector<Count> count_crossings(const LayerSystem& system, const Peeling& peeling, Predicate counts) {
    std::vector<Count> crossings(peeling.states.size());
    for (Index layer = 0; layer < crossings.size(); ++layer) {
        if (peeling.states[layer] == LayerState::active) {
            system.for_each_cofactor(layer, [&](Index /*vertex*/, Index other) {
                crossings[layer] += counts(peeling.states[other]) ? 1 : 0;
            });
        }
    }
    return crossings;
}

/// Moves every active layer that is `ready` to `state`, and tells each layer that it crosses by update().
template <class Ready, class Update>
std::vector<Index> peel(const LayerSystem& system, Peeling& peeling, LayerState state, Ready ready,
                        Update update) {
    std::vector<Index> queue;
    const auto offer = [&](Index layer) {
        if (peeling.states[layer] == LayerState::active && ready(layer)) {
            peeling.states[layer] = state;
            queue.push_back(layer);
        }
    };
    for (Index layer = 0; layer < peeling.states.size(); ++layer) {
        offer(layer);
    }
    for (std::size_t head = 0; head < queue.size();) {
        const Index layer = queue[head++];
        system.for_each_cofactor(layer, [&](Index /*vertex*/, Index other) {
            update(other);
            offer(other);
        });
    }
    return queue;
}

}  // namespace

Peeling pin_anchored(const LayerSystem& system) {
    Peeling peeling;
    peeling.states.reserve(system.layers().size());
    for (const Layer& layer : system.layers()) {
        peeling.states.push_back(layer.anchored ? LayerState::pinned : LayerState::active);
    }
    return peeling;
}

Peeling peel_to_cndc(const LayerSystem& system) {
    Peeling peeling = pin_anchored(system);
    std::vector<Count> monos =
        count_crossings(system, peeling, [](LayerState state) { return state == LayerState::pinned; });
    // A polynomial of degree <= d with d+1 roots is zero, so this edge pins every edge it crosses.
    peeling.pinned = peel(
        system, peeling, LayerState::pinned, [&](Index layer) { return monos[layer] > system.degree(layer); },
        [&](Index layer) { ++monos[layer]; });
    return peeling;
}

Peeling peel_to_core(const LayerSystem& system) {
    Peeling peeling = peel_to_cndc(system);
    std::vector<Count> sizes = count_crossings(system, peeling, [](LayerState /*state*/) { return true; });
    // Any d+1 values can be interpolated, so this edge asks nothing of the edges that it crosses.
    peeling.vanished = peel(
        system, peeling, LayerState::vanished,
        [&](Index layer) { return sizes[layer] <= system.degree(layer) + 1; },
        [&](Index layer) { --sizes[layer]; });

    // h grows by the removed coefficients minus the removed cofactors; of two removed layers that meet,
    // the horizontal one answers for the cofactor.
    for (const Index layer : peeling.vanished) {
        const bool horizontal = system.layers()[layer].orientation == Orientation::horizontal;
        peeling.homology += system.degree(layer) + 1;
        system.for_each_cofactor(layer, [&](Index /*vertex*/, Index other) {
            peeling.homology -= horizontal || peeling.states[other] != LayerState::vanished ? 1 : 0;
        });
    }
    return peeling;
}

}  // namespace tmesh
