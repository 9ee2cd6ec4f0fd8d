#include "certificate/counting_steps.hpp"

#include "cofactor/peeling_order.hpp"
#include "dimension/flow_bound.hpp"
#include "dimension/polynomial_bound.hpp"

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

CountingBound counting_bound(const SplineSpace& space, const Subsystem& component,
                             const std::function<Index(Index line)>& place, Count enough,
                             const Control& control) {
    const auto without = [&](const LoosestSet& removed) {
        const Count polynomials = polynomial_homology(space, component, removed.blocks, place);
        std::array<std::vector<Index>, 2> layers;
        for (std::size_t block = 0; block < removed.blocks.size(); ++block) {
            layers.at(removed.blocks[block] ? 0 : 1).push_back(component.blocks[block].layer);
        }
        CountingBound bound{removed.excess + polynomials, {}};
        if (!layers[0].empty() && bound.least > 0) {
            bound.steps.emplace_back(proof::Singles{Rule::remove, std::move(layers[0])});
        }
        if (polynomials > 0) {
            bound.steps.emplace_back(proof::Polynomials{std::move(layers[1]), polynomials});
        }
        return bound;
    };
    CountingBound best = without({std::vector<bool>(component.blocks.size()), 0});
    if (best.least < enough) {
        if (CountingBound other = without(loosest_set(component, control)); other.least > best.least) {
            return other;
        }
    }
    return best;
}

void append(proof::Steps& steps, proof::Steps more) {
    std::ranges::move(more, std::back_inserter(steps));
}

}  // namespace tmesh
