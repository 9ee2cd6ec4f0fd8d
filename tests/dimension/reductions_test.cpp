// Clusters and bodies, against the rank of the whole conformality matrix.
#include <doctest/doctest.h>

#include "cofactor/matrices.hpp"
#include "common/meshes.hpp"
#include "dimension/bodies.hpp"
#include "dimension/clusters.hpp"
#include "proof/counting_bound.hpp"
#include "tmesh/dimension.hpp"
#include "tmesh/families.hpp"
#include "tmesh/mesh_builder.hpp"

namespace tmesh::test {
namespace {

Count plain_homology(const Subsystem& part, const Mesh& mesh) {
    const RationalMatrix matrix = conformality_matrix(part, RationalNodes(mesh));
    return matrix.rows() - proved_rank(matrix).rank;
}

std::vector<Subsystem> core_of(const SplineSpace& space) {
    const LayerSystem system(space);
    return active_components(system, peel_to_core(system));
}

/// Boxes with edges of their own, and with a hole wherever x and y are both odd.
Mesh grid_with_holes(int size) {
    MeshBuilder builder;
    for (int x = 0; x < size; ++x) {
        for (int y = 0; y < size; ++y) {
            if (x % 2 == 0 || y % 2 == 0) {
                builder.box(x, y, x + 1, y + 1);
            }
        }
    }
    return builder.build();
}

}  // namespace

TEST_CASE("leaving out the conditions that clusters imply keeps h") {
    Random random(1);
    std::size_t implied = 0;
    int bounds_met = 0;
    int components = 0;
    for (int trial = 0; trial < trials(600); ++trial) {
        CAPTURE(trial);
        const Degree degree{uniform(random, 1, 4), uniform(random, 1, 4)};
        const Spacing spacing = trial % 2 == 0 ? Spacing::even : Spacing::random;
        const Mesh mesh =
            trial % 3 == 0 ? random_mesh(random, {uniform(random, 8, 13), trial % 2, 1, false, trial % 4 < 2})
            : trial % 3 == 1 ? generate_mesh(Family::random_weave, {14, degree, spacing, {}, random()})
                             : generate_mesh(Family::deep_quadtree, {50, degree, spacing, {}, random()});
        const SplineSpace space(mesh, degree);
        const auto knot = [&](Index line) { return mesh.lines()[line].position; };
        for (const Subsystem& part : core_of(space)) {
            const Count homology = plain_homology(part, mesh);
            const Clusters clusters = find_clusters(part, knot, false, {});
            const Thinned thin = thinned(part, clusters);
            Count sum = thin.homology;
            std::ranges::for_each(thin.rest, [&](const Subsystem& own) { sum += plain_homology(own, mesh); });
            CHECK(sum == homology);
            const Count least = counting_bound(space, part, knot, homology + 1, {}).least;
            CHECK(least <= homology);
            implied += clusters.implied.size();
            bounds_met += least == homology ? 1 : 0;
            ++components;
        }
    }
    CHECK(implied > 5000);
    CHECK(10 * bounds_met > 9 * components);
}

TEST_CASE("where clusters leave a dependence in a large component, only that is taken exactly") {
    const SplineSpace space(generate_mesh(Family::deep_quadtree, {300, Degree{4}, Spacing::even, {}, 4}),
                            Degree{4});
    const Dimension found = dimension(space);
    CHECK(found.proof.find("dependent equations") != std::string::npos);
    CHECK(found.value == dimension(space, Method::multi_vertex).value);
}

TEST_CASE("one polynomial for each hole keeps h") {
    Random random(2);
    int with_equations = 0;
    int reduced = 0;
    for (int trial = 0; trial < trials(600); ++trial) {
        CAPTURE(trial);
        const Degree degree{uniform(random, 1, 4), uniform(random, 1, 4)};
        const Variety variety{uniform(random, 6, 10), uniform(random, 0, 1), 1 + trial % 4, trial % 8 > 0,
                              trial % 3 == 0};
        const SplineSpace space(random_mesh(random, variety), degree);
        for (const Subsystem& part : core_of(space)) {
            if (const std::optional<BodySystem> own = system_by_bodies(space, part, {})) {
                CHECK(own->homology(proved_rank(own->over<Rational>(RationalNodes(space.mesh()))).rank) ==
                      plain_homology(part, space.mesh()));
                with_equations += !own->equations.empty() ? 1 : 0;
                ++reduced;
            }
        }
    }
    CHECK(reduced > 60);
    CHECK(with_equations > 20);
}

TEST_CASE("on a grid with holes, splines of a high degree are those of the full grid") {
    CHECK(dimension({grid_with_holes(3), Degree{6, 7}}, Method::definition).value == 9 * 10);
    CHECK(dimension({grid_with_holes(3), Degree{6, 7}}).value == 9 * 10);
    CHECK(dimension({grid_with_holes(3), Degree{64}}).value == 67 * 67);
    CHECK(dimension({grid_with_holes(7), Degree{64}}).value == 71 * 71);
}

}  // namespace tmesh::test
