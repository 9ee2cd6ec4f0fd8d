#include "tmesh/bounds.hpp"

#include <algorithm>

#include "cofactor/matrices.hpp"
#include "cofactor/peeling_order.hpp"
#include "dimension/core_homology.hpp"
#include "dimension/flow_bound.hpp"
#include "dimension/ordering.hpp"
#include "dimension/ordering_search.hpp"
#include "dimension/polynomial_bound.hpp"

namespace tmesh {
namespace {

/// So that small components get their optimum however many there are.
constexpr std::size_t search_steps_per_edge = 200;

/// A first pass settles most components. The others share the budget, small ones first.
std::vector<Ordering> search_components(const SplineSpace& space, const std::vector<Subsystem>& components,
                                        std::size_t budget, const Control& control) {
    std::vector<Ordering> orderings;
    std::vector<std::size_t> open;
    for (const Subsystem& component : components) {
        const std::size_t size = component.blocks.size();
        const bool searchable = size <= ordering_search_limit;
        const Count least = searchable
                                ? 0
                                : std::max(flow_bound(component, control),
                                           polynomial_homology(space, component, std::vector<bool>(size)));
        orderings.push_back(best_ordering(component, least, search_steps_per_edge * size, control));
        if (searchable && !orderings.back().optimal) {
            open.push_back(orderings.size() - 1);
        }
    }
    if (std::count_if(orderings.begin(), orderings.end(),
                      [](const Ordering& found) { return !found.optimal; }) > std::ssize(open)) {
        // No search can prove the whole optimal, and improvements come early or not at all.
        budget /= 10;
    }
    std::stable_sort(open.begin(), open.end(), [&](std::size_t a, std::size_t b) {
        return components[a].blocks.size() < components[b].blocks.size();
    });
    std::vector<Subsystem> hard;
    hard.reserve(open.size());
    for (const std::size_t i : open) {
        hard.push_back(components[i]);
    }
    const std::vector<ComponentHomology> exact = core_homology(space, hard, control);
    for (std::size_t k = 0; k < open.size(); ++k) {
        const std::size_t share = budget / (open.size() - k);
        const std::size_t allowance = search_steps_per_edge * hard[k].blocks.size();
        orderings[open[k]] = best_ordering(hard[k], exact[k].homology, std::max(share, allowance), control);
        budget -= std::min(share, orderings[open[k]].steps);
    }
    return orderings;
}

/// Fills in `ordering`, `upper` and `upper_is_optimal`. Both peelings keep the optimum: a pinned edge loses
/// nothing by going first, nor a vanishable edge by going last.
void order_edges(const LayerSystem& system, const Peeling& peeling, const BoundsOptions& options,
                 const Control& control, Bounds& result) {
    const std::vector<Subsystem> components = active_components(system, peeling);
    std::vector<Ordering> orderings;
    if (options.method == OrderingMethod::search) {
        orderings = search_components(system.space(), components, options.budget, control);
    } else {
        for (const Subsystem& component : components) {
            orderings.push_back(ordering_by_subsets(component, control));
        }
    }
    std::vector<Index> order = pinning_order(system, peeling.pinned);
    for (std::size_t i = 0; i < components.size(); ++i) {
        for (const Index block : orderings[i].blocks) {
            order.push_back(components[i].blocks[block].layer);
        }
        result.upper_is_optimal = result.upper_is_optimal && orderings[i].optimal;
    }
    const std::vector<Index> vanished = restoring_order(system, peeling);
    order.insert(order.end(), vanished.begin(), vanished.end());

    // The bound is taken from the finished ordering, so that it is valid whatever the search did.
    const std::vector<Index> edge_of = unanchored_numbers(system);
    std::transform(order.begin(), order.end(), order.begin(), [&](Index layer) { return edge_of[layer]; });
    const Subsystem all = active_subsystem(system, pin_anchored(system));
    const std::vector<Count> weights = ordering_weights(all, order);
    result.upper = result.base;
    result.ordering.reserve(order.size());
    for (std::size_t i = 0; i < order.size(); ++i) {
        const Count defect = std::max<Count>(all.blocks[order[i]].coefficients() - weights[i], 0);
        result.ordering.push_back({order[i], weights[i], defect});
        result.upper += defect;
    }
}

}  // namespace

Bounds bounds(const SplineSpace& space, const BoundsOptions& options, const Control& control) {
    control.checkpoint();
    const LayerSystem system(space);
    const Peeling to_cndc = peel_to_cndc(system);
    Bounds result{.base = system.base()};
    order_edges(system, options.method == OrderingMethod::search ? peel_to_core(system) : to_cndc, options,
                control, result);

    const Subsystem cndc = active_subsystem(system, to_cndc);
    Count equations = 0;
    for (const Block& block : cndc.blocks) {
        equations += block.coefficients();
    }
    const Count vertices = cndc.cofactors();
    result.lower = result.base + std::max<Count>(equations - vertices, 0);
    result.lower_by_mmult = result.base + equations - vertices + std::max<Count>(vertices - equations, 0);
    result.best_lower = result.base + flow_bound(cndc, control);
    result.directional_upper = result.base + directional_ordering(cndc).defect;
    // dim = without_rank - rank K, and an ordering's tau bounds that rank from below.
    const Count without_rank =
        result.base + vanishable_homology(cndc) + static_cast<Count>(cndc.multis.size());
    result.tau_max = without_rank - result.upper;
    result.directional_tau = without_rank - result.directional_upper;
    return result;
}

}  // namespace tmesh
