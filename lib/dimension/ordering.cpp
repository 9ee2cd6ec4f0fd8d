#include "dimension/ordering.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <numeric>

#include "dimension/flow_bound.hpp"
#include "dimension/greedy_ordering.hpp"
#include "dimension/ordering_search.hpp"
#include "tmesh/bounds.hpp"
#include "tmesh/error.hpp"

namespace tmesh {
namespace {

void keep_if_better(Ordering& best, const Subsystem& system, std::vector<Index> blocks) {
    const Count defect = ordering_defect(system, blocks);
    if (defect < best.defect) {
        best.blocks = std::move(blocks);
        best.defect = defect;
    }
}

bool is_searchable(const Subsystem& system) {
    return system.blocks.size() <= ordering_search_limit &&
           std::all_of(system.blocks.begin(), system.blocks.end(), [](const Block& block) {
               return block.monos < block.coefficients() && block.coefficients() < block.size;
           });
}

}  // namespace

Count known_roots(const Subsystem& system, Index block, const std::vector<bool>& zero) {
    Count roots = 0;
    bool unbroken = true;
    for (const Condition& condition : system.conditions_of(system.blocks[block])) {
        unbroken = (unbroken || condition.order == 0) &&
                   (condition.is_mono() || zero[system.multis[condition.multi].other(block)]);
        roots += unbroken ? 1 : 0;
    }
    return roots;
}

std::vector<Count> ordering_weights(const Subsystem& system, std::span<const Index> blocks) {
    std::vector<bool> placed(system.blocks.size());
    std::vector<Count> weights;
    weights.reserve(blocks.size());
    for (const Index block : blocks) {
        weights.push_back(known_roots(system, block, placed));
        placed[block] = true;
    }
    return weights;
}

Count ordering_defect(const Subsystem& system, std::span<const Index> blocks) {
    const std::vector<Count> weights = ordering_weights(system, blocks);
    Count defect = 0;
    for (std::size_t i = 0; i < blocks.size(); ++i) {
        defect += std::max<Count>(system.blocks[blocks[i]].coefficients() - weights[i], 0);
    }
    return defect;
}

Ordering directional_ordering(const Subsystem& system) {
    std::vector<Index> blocks(system.blocks.size());
    std::iota(blocks.begin(), blocks.end(), 0);
    Ordering best{blocks, ordering_defect(system, blocks)};
    std::stable_partition(blocks.begin(), blocks.end(), [&](Index block) {
        return system.blocks[block].orientation == Orientation::vertical;
    });
    keep_if_better(best, system, std::move(blocks));
    return best;
}

Ordering best_ordering(const Subsystem& system, Count least, std::size_t budget, const Control& control) {
    const CrossingGraph graph(system);
    const CrossingGraph mirror = graph.mirrored();
    const Count shortfall = graph.shortfall();
    least = std::max({least, shortfall, Count{0}});

    Ordering best = directional_ordering(system);
    for (const GreedyRule rule : {GreedyRule::cheapest, GreedyRule::best_value}) {
        if (best.defect > least) {
            control.checkpoint();
            keep_if_better(best, system, greedy_order(graph, rule));
            keep_if_better(best, system, mirrored_order(greedy_order(mirror, rule)));
        }
    }
    best.optimal = best.defect <= least;
    if (best.optimal || !is_searchable(system)) {
        return best;
    }
    least = std::max(least, flow_bound(system, control));
    // Every move costs something, so the end with the smaller cost has the shallower search. With
    // layers it must be this end: the search relies on a prerequisite crossing all that its node crosses.
    const bool layered = std::any_of(graph.prerequisites.begin(), graph.prerequisites.end(),
                                     [](const std::vector<Index>& nodes) { return !nodes.empty(); });
    const Count offset = layered ? 0 : std::max<Count>(shortfall, 0);
    const OrderSearchResult found =
        search_order(offset > 0 ? mirror : graph, least - offset, best.defect - offset, budget, control);
    if (!found.order.empty()) {
        keep_if_better(best, system, offset > 0 ? mirrored_order(found.order) : found.order);
    }
    best.optimal = found.complete;
    best.steps = found.steps;
    return best;
}

Ordering ordering_by_subsets(const Subsystem& system, const Control& control) {
    if (system.blocks.size() > subset_recursion_limit) {
        throw OutOfBudget(
            fmt::format("the subset recursion takes components of up to {} edges, and one has {}",
                        subset_recursion_limit, system.blocks.size()));
    }
    using Subset = std::uint32_t;
    const CrossingGraph graph(system);
    const auto subset_of = [](const std::vector<Index>& nodes) {
        return std::accumulate(nodes.begin(), nodes.end(), Subset{0},
                               [](Subset set, Index node) { return set | Subset{1} << node; });
    };
    std::vector<Subset> incident;
    std::vector<Subset> prerequisites;
    for (Index edge = 0; edge < graph.size(); ++edge) {
        incident.push_back(subset_of(graph.neighbours[edge]));
        prerequisites.push_back(subset_of(graph.prerequisites[edge]));
    }

    // The paper's F(E): the largest tau of the edges in E.
    std::vector<std::int16_t> tau(std::size_t{1} << graph.size());
    const auto best_first = [&](Subset set) {
        std::pair<Count, Index> best{-1, no_index};
        for (Subset left = set; left != 0; left &= left - 1) {
            const auto edge = static_cast<Index>(std::countr_zero(left));
            const Count nullity = std::max<Count>(graph.degree(edge) - graph.needs[edge], 0);
            const Count value =
                tau[set ^ Subset{1} << edge] + std::min<Count>(nullity, std::popcount(incident[edge] & set));
            if (value > best.first && (prerequisites[edge] & set) == 0) {
                best = {value, edge};
            }
        }
        return best;
    };
    for (Subset set = 1; set < tau.size(); ++set) {
        tau[set] = static_cast<std::int16_t>(best_first(set).first);
        if (set % 65536 == 0) {
            control.checkpoint({"subsets", set, tau.size()});
        }
    }
    Ordering result{.blocks = {}, .optimal = true};
    for (auto set = static_cast<Subset>(tau.size() - 1); set != 0; set ^= Subset{1} << result.blocks.back()) {
        result.blocks.push_back(best_first(set).second);
    }
    result.defect = ordering_defect(system, result.blocks);
    return result;
}

}  // namespace tmesh
