#include "certificate/counting_steps.hpp"

#include "cofactor/peeling_order.hpp"

namespace tmesh {

void put_in_valid_order(proof::Singles& singles, const LayerSystem& system) {
    singles.layers = (singles.rule == Rule::pin ? pinning_order : removal_order)(system, singles.layers);
}

proof::Bounds peeling_steps(const LayerSystem& system, const Peeling& peeling) {
    proof::Bounds bounds;
    bounds.least = bounds.most = system.base() + peeling.homology;
    for (proof::Singles singles :
         {proof::Singles{Rule::pin, peeling.pinned}, {Rule::remove, peeling.vanished}}) {
        if (!singles.layers.empty()) {
            put_in_valid_order(singles, system);
            bounds.steps.emplace_back(std::move(singles));
        }
    }
    return bounds;
}

proof::Step ordering_step(const Subsystem& component, const Ordering& ordering) {
    return proof::Singles{Rule::pin, proof::layers_of(component, ordering.blocks)};
}

}  // namespace tmesh
