#include "tmesh/dimension.hpp"

#include <doctest/doctest.h>

#include <algorithm>

#include "common/meshes.hpp"
#include "common/referee.hpp"
#include "tmesh/mesh_builder.hpp"

namespace tmesh::test {
namespace {

void check_all_methods(Referee& referee, const SplineSpace& space, Count expected) {
    CHECK(referee.dimension(space).value == expected);
    for (const Method method : {Method::automatic, Method::decoupled, Method::multi_vertex, Method::cndc,
                                Method::conformality, Method::definition}) {
        CAPTURE(static_cast<int>(method));
        const Dimension result = dimension(space, method);
        CHECK(result.value == expected);
        CHECK(result.homology >= 0);
    }
}

/// The image under (x, y) -> (a x + 1/7, b y - 5), transposed afterwards if asked.
SplineSpace affine_image(const SplineSpace& space, const Rational& a, const Rational& b, bool transpose) {
    const Mesh& mesh = space.mesh();
    MeshBuilder builder;
    const auto image = [&](Axis axis, Index knot) {
        const Rational& value = mesh.knots(axis)[knot];
        return builder.coordinate(axis == Axis::x ? Rational(a * value + Rational(1, 7))
                                                  : Rational(b * value - 5));
    };
    for (const Cell& cell : mesh.cells()) {
        const std::array x{image(Axis::x, cell.x0), image(Axis::x, cell.x1)};
        const std::array y{image(Axis::y, cell.y0), image(Axis::y, cell.y1)};
        transpose ? builder.box(y[0], x[0], y[1], x[1]) : builder.box(x[0], y[0], x[1], y[1]);
    }
    for (Index i = 0; i < mesh.lines().size(); ++i) {
        const Orientation orientation = mesh.lines()[i].orientation;
        const auto end = [&](std::size_t k) {
            return image(along(orientation),
                         mesh.vertices()[mesh.vertices_on(i)[k]].knot(along(orientation)));
        };
        for (std::size_t k = 0; k < mesh.multiplicities(i).size(); ++k) {
            builder.segment(transpose ? perpendicular(orientation) : orientation,
                            image(across(orientation), mesh.lines()[i].position), end(k), end(k + 1),
                            mesh.multiplicities(i)[k]);
        }
    }
    const Degree d = space.degree();
    const Smoothness r = space.smoothness();
    return {builder.build(), transpose ? Degree{d.y, d.x} : d, transpose ? Smoothness{r.y, r.x} : r};
}

void split_at_random(Random& random, MeshBuilder& builder, int x, int y, int size) {
    builder.box(x, y, x + size, y + size);
    if (size > 1 && uniform(random, 0, 2) > 0) {
        for (int quarter = 0; quarter < 4; ++quarter) {
            split_at_random(random, builder, x + quarter % 2 * size / 2, y + quarter / 2 * size / 2,
                            size / 2);
        }
    }
}

/// An n by n grid inside one cell, with gaps that leave each line in pieces of `period` vertices.
Mesh diagonal_weave(Random& random, int n, int period, int widest_gap) {
    std::vector<int> knots{0};
    for (int i = 0; i < n + 2; ++i) {
        knots.push_back(knots.back() + uniform(random, 1, widest_gap));
    }
    const auto at = [&](int i) { return Rational(knots[static_cast<std::size_t>(i) + 1]); };
    MeshBuilder builder;
    builder.box(0, 0, knots.back(), knots.back());
    for (const int side : {0, n}) {
        builder.horizontal(at(side), 0, knots.back()).vertical(at(side), 0, knots.back());
    }
    for (int line = 1; line < n; ++line) {
        for (int i = 0; i < n; ++i) {
            if ((i + line) % period != 0) {
                builder.horizontal(at(line), at(i), at(i + 1));
            }
            if ((i + line) % period != 2) {
                builder.vertical(at(line), at(i), at(i + 1));
            }
        }
    }
    return builder.build();
}

}  // namespace

TEST_CASE("the paper's mesh has dimension 57 where det K = 0, and 56 elsewhere") {
    Referee referee;
    check_all_methods(referee, {paper_mesh(5), Degree{3}}, 57);
    check_all_methods(referee, {paper_mesh(6), Degree{3}}, 56);
    check_all_methods(referee, {paper_mesh(5 + parse_rational("1e-60")), Degree{3}}, 56);
    CHECK(dimension({paper_mesh(), Degree{3}}).base == 56);
    referee.check();
}

TEST_CASE("all methods agree with the definition on random spaces") {
    Referee referee;
    Random random(1);
    for (int trial = 0; trial < trials(150); ++trial) {
        CAPTURE(trial);
        const SplineSpace space = random_space(random);
        check_all_methods(referee, space, dimension(space, Method::definition).value);
    }
    referee.check();
}

TEST_CASE("all methods agree with the definition where the CNDC is not empty") {
    Referee referee;
    Random random(2);
    for (int trial = 0; trial < trials(20); ++trial) {
        CAPTURE(trial);
        const SplineSpace space = random_tangled_space(random, 2 + trial % 3);
        check_all_methods(referee, space, dimension(space, Method::definition).value);
    }
    referee.check();
}

TEST_CASE("a mesh that is singular modulo the first primes is regular over Q") {
    Referee referee;
    const Rational multiple = product_of_first_primes(6);
    check_all_methods(referee, {paper_mesh(5 + multiple), Degree{3}}, 56);
    // Here the primes divide a difference of coordinates, and then a denominator.
    check_all_methods(referee, {paper_mesh(4 + multiple), Degree{3}}, 56);
    check_all_methods(referee, {paper_mesh(5 + 1 / multiple), Degree{3}}, 56);
    check_all_methods(referee, affine_image({paper_mesh(5), Degree{3}}, multiple, 1 / multiple, false), 57);
    referee.check();
}

TEST_CASE("the dimension is invariant under transposing, mirroring and affine maps") {
    Random random(3);
    for (int trial = 0; trial < trials(120); ++trial) {
        CAPTURE(trial);
        const SplineSpace space =
            trial % 2 == 0 ? random_space(random) : random_tangled_space(random, 2 + trial % 4);
        const Count expected = dimension(space).value;
        CHECK(dimension(affine_image(space, 1, 1, true)).value == expected);
        CHECK(dimension(affine_image(space, -1, 1, false)).value == expected);
        CHECK(dimension(affine_image(space, Rational(22, 7), Rational(-3, 1000), trial % 3 == 0)).value ==
              expected);
    }
}

TEST_CASE("a tensor grid has the product of two univariate dimensions") {
    Random random(4);
    for (int trial = 0; trial < trials(60); ++trial) {
        const Degree degree{uniform(random, 0, 64), uniform(random, 0, 6)};
        const Smoothness smoothness{uniform(random, -1, degree.x - 1), uniform(random, -1, degree.y - 1)};
        MeshBuilder builder;
        builder.box(0, 0, 9, 9);
        Count in_x = degree.x + 1;
        Count in_y = degree.y + 1;
        for (int knot = uniform(random, 1, 9); knot < 9; ++knot) {
            const int own = uniform(random, 1, 4);
            builder.vertical(knot, 0, 9, own).horizontal(knot, 0, 9);
            in_x += std::min(std::max(own, degree.x - smoothness.x), degree.x + 1);
            in_y += degree.y - smoothness.y;
        }
        CHECK(dimension({builder.build(), degree, smoothness}).value == in_x * in_y);
    }
}

TEST_CASE("bicubic C1 on a hierarchical mesh has 4 splines for each boundary or crossing vertex") {
    Random random(5);
    for (int trial = 0; trial < trials(30); ++trial) {
        MeshBuilder builder;
        split_at_random(random, builder, 0, 0, 64);
        const Mesh mesh = builder.build();
        const Count carriers = std::ranges::count_if(mesh.vertices(), [&](const Vertex& vertex) {
            const Line& h = mesh.lines()[vertex.horizontal];
            const Line& v = mesh.lines()[vertex.vertical];
            return vertex.place != VertexPlace::interior ||
                   (h.from < vertex.x && vertex.x < h.to && v.from < vertex.y && vertex.y < v.to);
        });
        CHECK(dimension({mesh, Degree{3}, Smoothness{1}}).value == 4 * carriers);
    }
}

TEST_CASE("a fine grid inside one cell adds exactly its inner B-splines") {
    for (const int d : {1, 2, 3, 4, 7}) {
        for (const int n : {2, 5, 12, 60}) {
            const Count inner = std::max(n - d, 0);
            CHECK(dimension({refined_block(n), Degree{d}}).value == (d + 3) * (d + 3) + inner * inner);
        }
    }
}

TEST_CASE("a nearly full grid needs no matrix") {
    CHECK(
        dimension({refined_block(40), Degree{3}}).proof.starts_with("the upper bound of an ordering meets"));
}

TEST_CASE("large cores give what the global matrix gives, on any number of threads") {
    Random random(6);
    for (const int period : {5, 7, 8, 10}) {
        for (const int widest_gap : {1, 50}) {
            CAPTURE(period);
            const SplineSpace space{diagonal_weave(random, 26, period, widest_gap), Degree{3}};
            const Dimension alone = dimension(space, Method::automatic, {.threads = 1});
            const Dimension together = dimension(space, Method::automatic, {.threads = 2});
            CHECK(alone.value == dimension(space, Method::conformality).value);
            CHECK(together.value == alone.value);
            CHECK(together.proof == alone.proof);
        }
    }
}

TEST_CASE("a space with too many cofactors is refused") {
    CHECK_THROWS_AS(dimension({refined_block(250), Degree{64}, Smoothness{-1}}), InputError);
}

}  // namespace tmesh::test
