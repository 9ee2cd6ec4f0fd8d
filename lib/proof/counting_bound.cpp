#include "proof/counting_bound.hpp"

#include <algorithm>

#include "dimension/flow_bound.hpp"
#include "dimension/polynomial_bound.hpp"

namespace tmesh {
namespace {

CountingBound bound_by_flow(const SplineSpace& space, const Subsystem& component,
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

proof::Implied implied_step(const Subsystem& component, Clusters clusters) {
    proof::Implied step{{}, std::move(clusters.members)};
    std::ranges::sort(clusters.implied);
    auto block = component.blocks.begin();
    for (const Index condition : clusters.implied) {
        while (block->first + block->size <= condition) {
            ++block;
        }
        step.conditions.emplace_back(block->layer, component.conditions[condition]);
    }
    return step;
}

}  // namespace

CountingBound counting_bound(const SplineSpace& space, const Subsystem& component,
                             const std::function<Index(Index line)>& place, Count enough,
                             const Control& control) {
    CountingBound plain = bound_by_flow(space, component, place, enough, control);
    Clusters clusters = plain.least < enough ? find_clusters(component, place, true, control) : Clusters{};
    if (clusters.implied.empty()) {
        return plain;
    }
    Thinned thin = thinned(component, clusters);
    CountingBound bound{thin.homology, {implied_step(component, std::move(clusters))}};
    if (!thin.removed.empty()) {
        bound.steps.emplace_back(proof::Singles{Rule::remove, std::move(thin.removed)});
    }
    for (const Subsystem& part : thin.rest) {
        CountingBound own = counting_bound(space, part, place, enough - bound.least, control);
        bound.least += own.least;
        append(bound.steps, std::move(own.steps));
    }
    return bound.least > plain.least ? bound : plain;
}

void append(proof::Steps& steps, proof::Steps more) {
    std::ranges::move(more, std::back_inserter(steps));
}

}  // namespace tmesh
