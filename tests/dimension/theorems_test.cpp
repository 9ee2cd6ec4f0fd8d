// The statements of Huang and Chen's paper, on random meshes whose CNDC is not empty. The counts on the other
// side of each check are taken from the mesh by the paper's definitions, without any cofactor code.
#include <doctest/doctest.h>

#include <algorithm>
#include <array>
#include <numeric>
#include <set>

#include "common/meshes.hpp"
#include "tmesh/analysis.hpp"
#include "tmesh/matrix.hpp"
#include "tmesh/mesh_builder.hpp"
#include "tmesh/read.hpp"
#include "tmesh/write.hpp"

namespace tmesh::test {
namespace {

using EdgeList = std::vector<Index>;

/// The T l-edges as sets of vertices.
struct PlainEdges {
    Count d;
    std::vector<std::set<Index>> vertices;

    explicit PlainEdges(const SplineSpace& space) : d(space.degree().x) {
        for (const LEdge& edge : space.mesh().l_edges()) {
            if (edge.kind == LEdgeKind::t_edge) {
                const std::span<const Index> on = space.mesh().vertices_on(edge.line);
                vertices.emplace_back(on.begin(), on.end());
            }
        }
    }

    [[nodiscard]] EdgeList all() const {
        EdgeList edges(vertices.size());
        std::iota(edges.begin(), edges.end(), 0);
        return edges;
    }

    [[nodiscard]] Count n(Index edge) const { return static_cast<Count>(vertices[edge].size()); }

    /// How many of the others cross the edge.
    [[nodiscard]] Count crossings(Index edge, std::span<const Index> others) const {
        return std::count_if(others.begin(), others.end(), [&](Index other) {
            return other != edge &&
                   std::any_of(vertices[edge].begin(), vertices[edge].end(),
                               [&](Index vertex) { return vertices[other].contains(vertex); });
        });
    }

    [[nodiscard]] Count vertices_on(const EdgeList& edges) const {
        std::set<Index> found;
        for (const Index edge : edges) {
            found.insert(vertices[edge].begin(), vertices[edge].end());
        }
        return static_cast<Count>(found.size());
    }

    /// Removes edges with d + 1 vertices of their own, in a random order, while there are any.
    [[nodiscard]] EdgeList cndc(Random& random) const {
        EdgeList left = all();
        while (true) {
            EdgeList removable;
            std::copy_if(left.begin(), left.end(), std::back_inserter(removable),
                         [&](Index edge) { return n(edge) - crossings(edge, left) > d; });
            if (removable.empty()) {
                return left;
            }
            std::erase(left, removable[random() % removable.size()]);
        }
    }

    [[nodiscard]] Count tau(const EdgeList& order) const {
        Count sum = 0;
        for (std::size_t i = 0; i < order.size(); ++i) {
            const Count forward = crossings(order[i], std::span(order).subspan(i));
            sum += std::clamp<Count>(n(order[i]) - d - 1, 0, forward);
        }
        return sum;
    }

    /// Mourrain's weight: the vertices that lie on no later edge.
    [[nodiscard]] Count weight(const EdgeList& order, std::size_t i) const {
        return n(order[i]) - crossings(order[i], std::span(order).subspan(i));
    }

    [[nodiscard]] Count mourrain_defect(const EdgeList& order) const {
        Count sum = 0;
        for (std::size_t i = 0; i < order.size(); ++i) {
            sum += std::max<Count>(d + 1 - weight(order, i), 0);
        }
        return sum;
    }
};

/// Seven T l-edges that cross in the middle cell of a grid, and end at random on its cross-cuts.
MeshBuilder seven_crossing_edges(Random& random) {
    MeshBuilder builder;
    builder.box(-3, -3, 8, 8);
    for (const int at : {-2, -1, 0, 5, 6, 7}) {
        builder.horizontal(at, -3, 8).vertical(at, -3, 8);
    }
    for (int i = 1; i <= 7; ++i) {
        const int from = uniform(random, -2, 0);
        const int to = uniform(random, 5, 7);
        i <= 4 ? builder.horizontal(i, from, to) : builder.vertical(i - 4, from, to);
    }
    return builder;
}

struct TheoremCase {
    Analysis analysis;
    PlainEdges plain;
    Count dimension;  ///< By the definition of the space.
};

/// Half of them satisfy the paper's hypothesis, and the others have vanishable edges.
const std::vector<TheoremCase>& theorem_cases() {
    static const std::vector<TheoremCase> cases = [] {
        Random random(2026);
        std::vector<TheoremCase> found;
        const auto add = [&](const SplineSpace& space) {
            found.push_back({analyze(space), PlainEdges(space), dimension(space, Method::definition).value});
        };
        add({paper_mesh(5), Degree{3}});
        add({paper_mesh(6), Degree{3}});
        while (found.size() < 60) {
            const SplineSpace space = random_tangled_space(random, 2 + static_cast<int>(found.size() % 3));
            const bool vanishable = complete_partition(space).vanishable > 0;
            if (vanishable == (found.size() % 2 == 1) && space.mesh().cells().size() <= 42) {
                add(space);
            }
        }
        return found;
    }();
    return cases;
}

/// A failure prints the mesh.
template <class Check>
void for_theorem_cases(Check check) {
    for (const TheoremCase& item : theorem_cases()) {
        const SplineSpace& space = item.analysis.space;
        INFO(to_tmesh({space.mesh(), space.degree()}));
        check(item);
    }
}

EdgeList ordered_edges(const Analysis& analysis, bool cndc_only) {
    EdgeList order;
    for (const OrderedEdge& step : analysis.bounds.ordering) {
        if (!cndc_only || analysis.partition.edges[step.edge].in_cndc) {
            order.push_back(step.edge);
        }
    }
    return order;
}

template <class Value>
Count largest_over_permutations(EdgeList order, Value value) {
    std::sort(order.begin(), order.end());
    Count best = value(order);
    while (std::next_permutation(order.begin(), order.end())) {
        best = std::max(best, value(order));
    }
    return best;
}

}  // namespace

TEST_CASE("the ranks of M, M1, Mmult, K1 and K each give the dimension") {
    for_theorem_cases([](const TheoremCase& item) {
        const Partition& partition = item.analysis.partition;
        const auto rank_of = [&](MatrixName name) { return rank(exact_matrix(item.analysis.space, name)); };
        const Count k = item.plain.d + 1;
        const Count c = partition.cross_cuts;
        const Count t = partition.t_edges;
        const Count s = partition.cndc_edges;
        const Count m = partition.multi_vertices;
        const auto n = static_cast<Count>(partition.cndc_vertices.size());
        const Count e = partition.vanishable_homology;
        const Count common = k * k + partition.interior_vertices;
        const Count rank_m1 = rank_of(MatrixName::m1);
        const Count rank_mult = rank_of(MatrixName::m_mult);
        const Count rank_k = rank_of(MatrixName::k);
        CHECK(item.dimension == common + c * k - rank_of(MatrixName::m));
        CHECK(item.dimension == common + (c + s - t) * k - rank_m1);
        CHECK(item.dimension == common + (c + s - t) * k - n + m - rank_mult);
        CHECK(item.dimension == common + (c - t) * k + e + m - rank_k);
        CHECK(rank_of(MatrixName::k1) == s * k - e);
        CHECK(rank_m1 == s * k - e - m + rank_k);
        CHECK(rank_k == rank_mult + n - s * k + e);
        CHECK(item.analysis.coupling_rank() == rank_k);
        CHECK(item.analysis.mourrain.combinatorial() == common + (c - t) * k);
        CHECK(item.analysis.bounds.tau_max <= rank_k);
    });
}

TEST_CASE("the complete partition does not depend on the order of removal") {
    Random random(7);
    for_theorem_cases([&](const TheoremCase& item) {
        const Partition& partition = item.analysis.partition;
        EdgeList cndc = ordered_edges(item.analysis, true);
        std::sort(cndc.begin(), cndc.end());
        REQUIRE(!cndc.empty());
        for (int round = 0; round < trials(4); ++round) {
            CHECK(item.plain.cndc(random) == cndc);
        }
        CHECK(static_cast<Count>(partition.cndc_vertices.size()) == item.plain.vertices_on(cndc));
        for (const Index edge : cndc) {
            CHECK(partition.edges[edge].multi_vertices == item.plain.crossings(edge, cndc));
        }
        EdgeList before = cndc;
        for (const ReasonableStep& step : partition.reasonable_order) {
            CHECK(step.remaining == item.plain.n(step.edge) - item.plain.crossings(step.edge, before));
            CHECK(step.remaining > item.plain.d);
            before.push_back(step.edge);
        }
        CHECK(before.size() == item.plain.vertices.size());
    });
}

TEST_CASE("a diagonalizable mesh has the dimension B0") {
    Random random(11);
    for (int found = 0; found < trials(20);) {
        const SplineSpace space{random_mesh(random, {.size = 7, .frame = 2, .even_spacing = true}),
                                Degree{2 + found % 2}};
        const Analysis analysis = analyze(space, {.dimension = false});
        if (analysis.partition.diagonalizable()) {
            ++found;
            CHECK(dimension(space, Method::definition).value == analysis.bounds.base);
            CHECK(analysis.bounds.upper == analysis.bounds.base);
        }
    }
}

TEST_CASE("the bounds are in order, and the dimension lies between them") {
    for_theorem_cases([](const TheoremCase& item) {
        const Bounds& found = item.analysis.bounds;
        const std::array chain{found.base,     found.lower, found.best_lower,
                               item.dimension, found.upper, found.directional_upper};
        CHECK(std::is_sorted(chain.begin(), chain.end()));
        CHECK(found.lower == found.lower_by_mmult);
        CHECK(found.upper_is_optimal);

        std::array<Count, 2> nullities{};
        for (const Index edge : ordered_edges(item.analysis, true)) {
            const Line& line = item.analysis.space.mesh().lines()[item.analysis.partition.edges[edge].line];
            nullities.at(static_cast<std::size_t>(line.orientation)) +=
                std::max<Count>(item.plain.n(edge) - item.plain.d - 1, 0);
        }
        CHECK(found.directional_tau == std::max(nullities[0], nullities[1]));
    });
}

TEST_CASE("the paper's mesh attains both bounds") {
    CHECK(theorem_cases()[0].dimension == theorem_cases()[0].analysis.bounds.upper);
    CHECK(theorem_cases()[1].dimension == theorem_cases()[1].analysis.bounds.lower);
    CHECK(theorem_cases()[0].dimension == theorem_cases()[1].dimension + 1);
}

TEST_CASE("the ordering attains tau_max and has Mourrain's weights") {
    for_theorem_cases([](const TheoremCase& item) {
        const Bounds& found = item.analysis.bounds;
        const EdgeList order = ordered_edges(item.analysis, false);
        CHECK(std::is_permutation(order.begin(), order.end(), item.plain.all().begin()));
        CHECK(item.plain.tau(ordered_edges(item.analysis, true)) == found.tau_max);
        CHECK(item.plain.mourrain_defect(order) == found.upper - found.base);
        for (std::size_t i = 0; i < order.size(); ++i) {
            CHECK(found.ordering[i].weight == item.plain.weight(order, i));
        }
    });
}

TEST_CASE("tau_max and U_K are the best over all permutations, of the CNDC and of all T l-edges") {
    Random random(3);
    // Every other mesh has a diagonalizable edge too, so that the two sets of permutations differ.
    for (int found = 0; found < trials(16);) {
        const bool mixed = found % 2 == 0;
        const SplineSpace space = mixed ? SplineSpace(seven_crossing_edges(random).build(), Degree{5})
                                        : random_tangled_space(random, 2 + found % 3);
        const Partition partition = complete_partition(space);
        if (partition.t_edges > 7 || partition.multi_vertices < 4 ||
            (mixed && partition.reasonable_order.empty())) {
            continue;
        }
        ++found;
        INFO(to_tmesh({space.mesh(), space.degree()}));
        const PlainEdges plain(space);
        const Bounds best = bounds(space);
        CHECK(best.tau_max == largest_over_permutations(plain.cndc(random), [&](const EdgeList& order) {
                  return plain.tau(order);
              }));
        CHECK(best.base - best.upper == largest_over_permutations(plain.all(), [&](const EdgeList& order) {
                  return -plain.mourrain_defect(order);
              }));
        CHECK(bounds(space, {.method = OrderingMethod::subsets}).tau_max == best.tau_max);
    }
}

TEST_CASE("best_lower is the best over all sets of T l-edges") {
    Random random(5);
    int improved = 0;
    for (int round = 0; round < trials(60); ++round) {
        // With a short edge apart from the others, the best set is often a proper part of the CNDC.
        MeshBuilder builder = seven_crossing_edges(random);
        builder.horizontal(Rational(15, 2), -2, uniform(random, -1, 0));
        const SplineSpace space{builder.build(), Degree{4 + round % 3}};
        const PlainEdges plain(space);
        Count best = 0;
        for (unsigned set = 0; set < 1U << plain.vertices.size(); ++set) {
            EdgeList edges = plain.all();
            std::erase_if(edges, [&](Index edge) { return (set >> edge & 1) == 0; });
            best =
                std::max(best, static_cast<Count>(edges.size()) * (plain.d + 1) - plain.vertices_on(edges));
        }
        const Bounds found = bounds(space);
        CHECK(found.best_lower == found.base + best);
        improved += found.best_lower > found.lower ? 1 : 0;
    }
    CHECK(improved > 0);
}

}  // namespace tmesh::test
