#include "dimension/core_homology.hpp"

#include <optional>

#include "cofactor/component_matrix.hpp"
#include "cofactor/fraction_nodes.hpp"
#include "cofactor/modular_nodes.hpp"
#include "cofactor/watched_nodes.hpp"
#include "dimension/flow_bound.hpp"
#include "dimension/greedy_ordering.hpp"
#include "dimension/ordering.hpp"
#include "dimension/polynomial_bound.hpp"
#include "rank/implicit_rank.hpp"
#include "support/parallel.hpp"

namespace tmesh {
namespace {

/// Whether counting shows that h is at least this.
bool counting_reaches(const SplineSpace& space, const Subsystem& component, Count homology,
                      const Control& control) {
    if (polynomial_homology(space, component, std::vector<bool>(component.blocks.size())) >= homology) {
        return true;
    }
    // Taking out a set of blocks with their cofactors lowers h by at least the set's excess.
    const LoosestSet loosest = loosest_set(component, control);
    return loosest.excess + polynomial_homology(space, component, loosest.blocks) >= homology;
}

/// In a nearly full grid a few blocks determine all others, and then no matrix is needed.
std::optional<Count> homology_by_bounds(const SplineSpace& space, const Subsystem& component) {
    constexpr std::size_t crossings_of_a_long_block = 16;
    if (2 * component.multis.size() < crossings_of_a_long_block * component.blocks.size()) {
        return std::nullopt;
    }
    const Count upper =
        ordering_defect(component, greedy_order(CrossingGraph(component), GreedyRule::cheapest));
    const Count lower = polynomial_homology(space, component, std::vector<bool>(component.blocks.size()));
    return lower == upper ? std::optional(lower) : std::nullopt;
}

}  // namespace

std::vector<ComponentHomology> core_homology(const SplineSpace& space,
                                             const std::vector<Subsystem>& components,
                                             const Control& control) {
    const Mesh& mesh = space.mesh();
    const PrimeField first_field;
    const ModularNodes first_nodes(mesh, first_field);
    std::vector<ComponentHomology> results(components.size());
    parallel_for(components.size(), control, [&](std::size_t i) {
        if (const std::optional<Count> homology = homology_by_bounds(space, components[i])) {
            results[i] = {*homology};
            return;
        }
        const ComponentMatrix matrix(components[i]);
        const ImplicitMatrix implicit{
            [&](const PrimeField& field) {
                return field.prime() == first_field.prime() ? matrix.over<Word>(first_nodes)
                                                            : matrix.over<Word>(ModularNodes(mesh, field));
            },
            [&] {
                return clear_denominators(matrix.over<Fraction>(WatchedNodes<FractionNodes>(mesh, control)));
            },
            [&](Index rank) {
                return counting_reaches(space, components[i], matrix.homology(rank), control);
            },
            matrix.row_positions(mesh)};
        const ProvedRank proved = proved_rank(implicit, control);
        results[i] = {matrix.homology(proved.rank), proved.proof};
    });
    return results;
}

}  // namespace tmesh
