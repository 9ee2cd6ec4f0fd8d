#include "tmesh/bounds.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <atomic>
#include <fstream>
#include <functional>
#include <limits>

#include "common/meshes.hpp"
#include "dimension/flow_bound.hpp"
#include "dimension/ordering.hpp"
#include "dimension/ordering_search.hpp"
#include "io/text/json.hpp"
#include "tmesh/analysis.hpp"
#include "tmesh/error.hpp"
#include "tmesh/families.hpp"
#include "tmesh/read.hpp"

namespace tmesh::test {
namespace {

/// A core component in all but geometry: any two perpendicular blocks may cross.
Subsystem random_crossings(Random& random, Index side, int percent) {
    while (true) {
        Subsystem system;
        std::vector<std::vector<Index>> multis_on(2 * side);
        for (Index pair = 0; pair < side * side; ++pair) {
            if (uniform(random, 1, 100) <= percent) {
                system.multis.push_back({0, pair / side, side + pair % side});
                multis_on[pair / side].push_back(to_index(system.multis.size() - 1));
                multis_on[side + pair % side].push_back(to_index(system.multis.size() - 1));
            }
        }
        if (std::any_of(multis_on.begin(), multis_on.end(), [](const auto& on) { return on.size() < 2; })) {
            continue;
        }
        for (Index i = 0; i < 2 * side; ++i) {
            const Index size = to_index(multis_on[i].size());
            const int degree = std::clamp(static_cast<int>(size / 2) + uniform(random, -2, 0), 0,
                                          static_cast<int>(size) - 2);
            system.blocks.push_back({i, i, degree, i < side ? Orientation::horizontal : Orientation::vertical,
                                     to_index(system.conditions.size()), size, 0});
            for (const Index multi : multis_on[i]) {
                system.conditions.push_back({0, 0, multi, 0});
            }
        }
        return system;
    }
}

/// The search alone. After the greedy orders it seldom has anything left to find.
std::vector<Index> unaided_order(const CrossingGraph& graph) {
    OrderSearchResult found = search_order(graph, 0, 10'000, BoundsOptions().budget, {});
    REQUIRE(found.complete);
    REQUIRE(found.order.size() == graph.size());
    return std::move(found.order);
}

/// Gives each multi-vertex to a block by augmenting paths, and counts the coefficients that get none.
Count unmatched_coefficients(const Subsystem& system) {
    std::vector<Index> owners(system.multis.size(), no_index);
    std::vector<bool> seen;
    const std::function<bool(Index)> augment = [&](Index block) {
        seen[block] = true;
        for (const Condition& condition : system.conditions_of(system.blocks[block])) {
            const Index owner = condition.is_mono() ? block : owners[condition.multi];
            if (owner == no_index || (!seen[owner] && augment(owner))) {
                owners[condition.multi] = block;
                return true;
            }
        }
        return false;
    };
    Count unmatched = 0;
    for (Index block = 0; block < system.blocks.size(); ++block) {
        for (Index i = system.blocks[block].monos; i < system.blocks[block].coefficients(); ++i) {
            seen.assign(system.blocks.size(), false);
            unmatched += augment(block) ? 0 : 1;
        }
    }
    return unmatched;
}

}  // namespace

TEST_CASE("the stored cases have the counts and bounds that a separate implementation found") {
    std::ifstream stored("tests/cases/small/expected.jsonl");
    int compared = 0;
    for (std::string text; std::getline(stored, text);) {
        const Json expected = Json::parse(text);
        INFO(text);
        const auto [space, partition, mourrain, found, dimension, unfinished] = analyze(
            space_of(read_patches("tests/cases/small/" + expected["file"].get<std::string>()).front()));
        const Json counts{{"base", found.base},
                          {"cells", mourrain.cells},
                          {"cross_cuts", partition.cross_cuts},
                          {"t_edges", partition.t_edges},
                          {"interior_vertices", partition.interior_vertices},
                          {"vanishable", partition.vanishable},
                          {"cndc_edges", partition.cndc_edges},
                          {"cndc_vertices", partition.cndc_vertices.size()},
                          {"multi_vertices", partition.multi_vertices},
                          {"tau_max", found.tau_max},
                          {"lower", found.lower},
                          {"upper", found.upper}};
        for (const auto& item : counts.items()) {
            CHECK(expected.value(item.key(), item.value()) == item.value());
            compared += expected.contains(item.key()) ? 1 : 0;
        }
        CHECK(found.upper_is_optimal);
    }
    CHECK(compared > 400);
}

TEST_CASE("bounds hold for any bidegree, multiplicities and domain") {
    Random random(41);
    for (int round = 0; round < trials(150); ++round) {
        CAPTURE(round);
        const SplineSpace space = random_space(random);
        const Bounds found = bounds(space);
        const Count exact = dimension(space, Method::definition).value;
        CHECK(found.base == mourrain_terms(space).combinatorial());
        CHECK(found.lower <= found.best_lower);
        CHECK(found.best_lower <= exact);
        CHECK(exact <= found.upper);
        CHECK(found.upper <= found.directional_upper);
        CHECK(found.ordering.size() == complete_partition(space).edges.size());
    }
}

TEST_CASE("the search agrees with the subset recursion on layers") {
    Random random(43);
    for (int found = 0; found < trials(150);) {
        const Degree degree{uniform(random, 2, 5), uniform(random, 2, 5)};
        const SplineSpace space{random_mesh(random, {uniform(random, 5, 7), 1, 3, found % 5 == 0}), degree};
        const Partition partition = complete_partition(space);
        if (partition.cndc_edges >= 6 && partition.cndc_edges <= 15) {
            CAPTURE(found);
            ++found;
            const Bounds searched = bounds(space);
            CHECK(searched.upper_is_optimal);
            CHECK(searched.upper == bounds(space, {.method = OrderingMethod::subsets}).upper);
            const LayerSystem system(space);
            for (const Subsystem& part : active_components(system, peel_to_core(system))) {
                CHECK(ordering_defect(part, unaided_order(CrossingGraph(part))) ==
                      ordering_by_subsets(part, {}).defect);
            }
        }
    }
}

TEST_CASE("the search agrees with the subset recursion, from either end") {
    Random random(47);
    for (int round = 0; round < trials(250); ++round) {
        CAPTURE(round);
        const Subsystem system =
            random_crossings(random, 5 + static_cast<Index>(round % 3), uniform(random, 35, 85));
        const Count optimum = ordering_by_subsets(system, {}).defect;
        const CrossingGraph graph(system);
        CHECK(ordering_defect(system, unaided_order(graph)) == optimum);
        CHECK(ordering_defect(system, mirrored_order(unaided_order(graph.mirrored()))) == optimum);
        CHECK(best_ordering(system, 0, 1'000'000, {}).defect == optimum);
    }
}

TEST_CASE("the optimum of two copies is twice that of one, also beyond 64 blocks") {
    Random random(53);
    for (int round = 0; round < trials(4); ++round) {
        const Subsystem one = random_crossings(random, 18, 20);
        Subsystem two = one;
        for (Block block : one.blocks) {
            block.first += to_index(one.conditions.size());
            two.blocks.push_back(block);
        }
        for (const Condition& condition : one.conditions) {
            two.conditions.push_back({0, 0, condition.multi + to_index(one.multis.size()), 0});
        }
        for (const MultiVertex& multi : one.multis) {
            two.multis.push_back({0, multi.horizontal + 36, multi.vertical + 36});
        }
        CHECK(ordering_defect(two, unaided_order(CrossingGraph(two))) ==
              2 * ordering_defect(one, unaided_order(CrossingGraph(one))));
    }
}

TEST_CASE("past the budget the bound is valid and not called optimal") {
    Random random(59);
    const Subsystem system = random_crossings(random, 20, 30);
    const Ordering full = best_ordering(system, 0, BoundsOptions().budget, {});
    const Ordering cut = best_ordering(system, 0, 100, {});
    CHECK(full.optimal);
    CHECK(!cut.optimal);
    CHECK(cut.defect >= full.defect);
    CHECK(cut.steps == 100);

    const SplineSpace weave{generate_mesh(Family::weave, {.size = 50}), Degree{3}};
    const Bounds found = bounds(weave, {.budget = 0});
    CHECK(!found.upper_is_optimal);
    CHECK(found.upper >= dimension(weave).value);
    CHECK_THROWS_AS(bounds(weave, {.method = OrderingMethod::subsets}), OutOfBudget);
}

TEST_CASE("a fine grid in one cell has the optimal bound (d-1)^2 at any size") {
    for (const int degree : {2, 3, 5}) {
        const Bounds found = bounds({refined_block(80), Degree{degree}});
        CHECK(found.upper - found.base == (degree - 1) * (degree - 1));
        CHECK(found.upper_is_optimal);
    }
}

TEST_CASE("the flow agrees with augmenting paths on larger meshes") {
    for (const Family family : {Family::quadtree, Family::weave, Family::random_weave, Family::random}) {
        for (const int degree : {2, 3, 4}) {
            const LayerSystem system({generate_mesh(family, {.size = 30}), Degree{degree}});
            const Subsystem all = active_subsystem(system, pin_anchored(system));
            CHECK(flow_bound(all, {}) == unmatched_coefficients(all));
        }
    }
}

TEST_CASE("an analysis that runs out on the dimension keeps its bounds") {
    const SplineSpace space{generate_mesh(Family::weave, {.size = 40}), Degree{3}};
    std::atomic<int> calls = 0;
    std::atomic<int> allowed = std::numeric_limits<int>::max();
    const Control control{
        .threads = 1, .cancelled = [&] { return ++calls > allowed ? throw OutOfBudget("spent") : false; }};
    const Bounds alone = bounds(space, {}, control);
    allowed = calls.exchange(0);
    const Analysis analysis = analyze(space, {}, control);
    CHECK(!analysis.dimension);
    CHECK(analysis.unfinished == "spent");
    CHECK(analysis.bounds.upper == alone.upper);
}

}  // namespace tmesh::test
