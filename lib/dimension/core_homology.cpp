#include "dimension/core_homology.hpp"

#include <optional>

#include "cofactor/component_matrix.hpp"
#include "cofactor/fraction_nodes.hpp"
#include "cofactor/modular_nodes.hpp"
#include "cofactor/watched_nodes.hpp"
#include "dimension/bodies.hpp"
#include "dimension/clusters.hpp"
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

class HomologyProofs {
public:
    HomologyProofs(const SplineSpace& space, const Control& control)
        : space_(space), control_(control), first_nodes_(space.mesh(), first_field_) {}

    [[nodiscard]] ComponentHomology of(const Subsystem& component) const {
        if (const std::optional<Count> homology = homology_by_bounds(space_, component)) {
            return {*homology, "the upper bound of an ordering meets a counting bound"};
        }
        // At low degrees the layers of a hole are few.
        constexpr int least_degree_for_bodies = 6;
        if (const std::optional<BodySystem> reduced =
                std::max(space_.degree().x, space_.degree().y) < least_degree_for_bodies
                    ? std::nullopt
                    : system_by_bodies(space_, component, control_);
            reduced && 2 * reduced->equations.size() < component.multis.size()) {
            return {by_rank(component, *reduced).first, "an exact rank, with one polynomial for each hole"};
        }
        const std::span<const Line> lines = space_.mesh().lines();
        const Clusters clusters = find_clusters(
            component, [&](Index line) { return lines[line].position; }, false, control_);
        if (clusters.implied.empty()) {
            const auto [homology, proof] = by_rank(component, ComponentMatrix(component));
            return {homology, describe(proof)};
        }
        const Thinned thin = thinned(component, clusters);
        std::vector<std::pair<Count, RankProof>> parts(thin.rest.size());
        parallel_for(parts.size(), control_,
                     [&](std::size_t i) { parts[i] = by_rank(thin.rest[i], ComponentMatrix(thin.rest[i])); });
        Count sum = thin.homology;
        RankProof hardest = RankProof::full_rank;
        for (const auto& [homology, proof] : parts) {
            sum += homology;
            hardest = std::max(hardest, proof);
        }
        return {sum, parts.empty() ? "without its implied equations it is peeled away" : describe(hardest)};
    }

private:
    template <class Matrix>
    [[nodiscard]] std::pair<Count, RankProof> by_rank(const Subsystem& component,
                                                      const Matrix& matrix) const {
        const Mesh& mesh = space_.mesh();
        const ImplicitMatrix implicit{
            [&](const PrimeField& field) {
                return matrix.template over<Word>(WatchedNodes<ModularNodes>(
                    field.prime() == first_field_.prime() ? first_nodes_ : ModularNodes(mesh, field),
                    control_));
            },
            [&] {
                return clear_denominators(
                    matrix.template over<Fraction>(WatchedNodes<FractionNodes>(mesh, control_)));
            },
            [&](Index rank) { return counting_reaches(space_, component, matrix.homology(rank), control_); },
            matrix.row_positions(mesh)};
        const ProvedRank proved = proved_rank(implicit, control_);
        return {matrix.homology(proved.rank), proved.proof};
    }

    const SplineSpace& space_;
    const Control& control_;
    PrimeField first_field_;
    ModularNodes first_nodes_;
};

}  // namespace

std::vector<ComponentHomology> core_homology(const SplineSpace& space,
                                             const std::vector<Subsystem>& components,
                                             const Control& control) {
    const HomologyProofs proofs(space, control);
    std::vector<ComponentHomology> results(components.size());
    parallel_for(components.size(), control, [&](std::size_t i) { results[i] = proofs.of(components[i]); });
    return results;
}

}  // namespace tmesh
