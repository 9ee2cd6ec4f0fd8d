#include "dimension/core_homology.hpp"

#include <optional>

#include "cofactor/component_matrix.hpp"
#include "cofactor/fraction_nodes.hpp"
#include "cofactor/modular_nodes.hpp"
#include "cofactor/peeler.hpp"
#include "cofactor/watched_nodes.hpp"
#include "dimension/bodies.hpp"
#include "dimension/clusters.hpp"
#include "dimension/flow_bound.hpp"
#include "dimension/greedy_ordering.hpp"
#include "dimension/ordering.hpp"
#include "dimension/polynomial_bound.hpp"
#include "rank/implicit_rank.hpp"
#include "rank/modular/modular_solver.hpp"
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

/// A small core is done before a second thread has started.
void for_each_part(const std::vector<Subsystem>& parts, const Control& control,
                   const std::function<void(std::size_t)>& body) {
    constexpr std::size_t multis_for_threads = 8'000;
    std::size_t multis = 0;
    std::ranges::for_each(parts, [&](const Subsystem& part) { multis += part.multis.size(); });
    parallel_for(parts.size(), {.threads = multis < multis_for_threads ? 1 : control.threads}, body);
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
            const ProvedRank proved = rank_of(
                *reduced, [&](Count least) { return counting_reaches(space_, component, least, control_); });
            return {reduced->homology(proved.rank), "an exact rank, with one polynomial for each hole"};
        }
        const std::span<const Line> lines = space_.mesh().lines();
        const Clusters clusters = find_clusters(
            component, [&](Index line) { return lines[line].position; }, false, control_);
        if (clusters.implied.empty()) {
            return by_rank(component, false).result;
        }
        const Thinned thin = thinned(component, clusters);
        std::vector<Part> parts(thin.rest.size());
        for_each_part(thin.rest, control_, [&](std::size_t i) { parts[i] = by_rank(thin.rest[i], true); });
        ComponentHomology sum{
            thin.homology, parts.empty() ? "without its implied equations it is peeled away"
                                         : std::ranges::max_element(parts, {}, &Part::proof)->result.proof};
        std::ranges::for_each(parts, [&](const Part& part) { sum.homology += part.result.homology; });
        return sum;
    }

private:
    struct Part {
        ComponentHomology result;
        RankProof proof;
    };

    [[nodiscard]] Part by_rank(const Subsystem& part, bool is_thinned) const {
        // A smaller one goes to exact arithmetic as quickly.
        constexpr std::size_t least_multis_to_narrow = 300;
        bool narrowed = false;
        const ComponentMatrix matrix(part);
        const ProvedRank proved = rank_of(matrix, [&](Count least) {
            if (counting_reaches(space_, part, least, control_)) {
                return true;
            }
            narrowed = is_thinned && part.multis.size() >= least_multis_to_narrow &&
                       by_dependent_equations(part) >= least;
            return narrowed;
        });
        return {{matrix.homology(proved.rank),
                 narrowed ? "the rank modulo a prime meets the proved rank of the dependent equations"
                          : describe(proved.proof)},
                narrowed ? RankProof::structure : proved.proof};
    }

    /// A lower bound on h: leaving out an equation raises h by at most 1. The prime only chooses which go.
    /// There must be no derivatives among the conditions.
    [[nodiscard]] Count by_dependent_equations(const Subsystem& part) const {
        ModularMatrix matrix;
        try {
            matrix = multi_vertex_matrix<ModularNodes, Word>(part, first_nodes_,
                                                             references_at(part, ReferencePlace::ends))
                         .transposed();
        } catch (const UnluckyPrime&) {
            return 0;
        }
        const Elimination found = eliminate(matrix, ComponentMatrix(part).row_positions(space_.mesh()),
                                            first_field_, Factors::keep, control_);
        const std::vector<bool> dependent = dependent_rows(matrix, found, first_field_);
        const Count left_out = std::count(dependent.begin(), dependent.end(), false);
        if (4 * left_out < std::ssize(dependent)) {
            return 0;
        }
        Peeler peeler(part);
        for (Index i = 0; i < part.conditions.size(); ++i) {
            if (peeler.role(i) == Role::crossing && !dependent[part.conditions[i].multi]) {
                peeler.set_role(i, Role::absent);
            }
        }
        peeler.apply_to_single_blocks(Rule::remove);
        Count least = peeler.homology() - left_out;
        std::ranges::for_each(peeler.rest(), [&](const Subsystem& own) { least += of(own).homology; });
        return least;
    }

    /// reaches(least) says whether h is certainly at least that.
    template <class Matrix, class Reaches>
    [[nodiscard]] ProvedRank rank_of(const Matrix& matrix, Reaches reaches) const {
        const Mesh& mesh = space_.mesh();
        return proved_rank(
            ImplicitMatrix{
                [&](const PrimeField& field) {
                    return matrix.template over<Word>(WatchedNodes<ModularNodes>(
                        field.prime() == first_field_.prime() ? first_nodes_ : ModularNodes(mesh, field),
                        control_));
                },
                [&] {
                    return clear_denominators(
                        matrix.template over<Fraction>(WatchedNodes<FractionNodes>(mesh, control_)));
                },
                [&](Index rank) { return reaches(matrix.homology(rank)); }, matrix.row_positions(mesh)},
            control_);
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
    for_each_part(components, control, [&](std::size_t i) { results[i] = proofs.of(components[i]); });
    return results;
}

}  // namespace tmesh
