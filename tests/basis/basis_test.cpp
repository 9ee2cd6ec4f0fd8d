#include "tmesh/basis.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <set>

#include "basis/definition.hpp"
#include "basis/minimal_bsplines.hpp"
#include "common/meshes.hpp"
#include "tmesh/dimension.hpp"
#include "tmesh/families.hpp"
#include "tmesh/mesh_builder.hpp"

namespace tmesh::test {
namespace {

using KnotVectors = std::pair<std::vector<Rational>, std::vector<Rational>>;

/// The lines at knots low..high, each as often as its least multiplicity between knots `from` and `to`.
std::vector<Rational> traversing_knots(const SplineSpace& space, Orientation orientation, Index low,
                                       Index high, Index from, Index to) {
    const Mesh& mesh = space.mesh();
    const Axis axis = along(orientation);
    std::vector<Rational> knots;
    for (Index position = low; position <= high; ++position) {
        const Index line = mesh.find_line(orientation, position, from);
        if (line == no_index || mesh.lines()[line].to < to) {
            continue;
        }
        int least = limits::degree + 1;
        const std::span<const Index> on = mesh.vertices_on(line);
        for (std::size_t i = 0; i + 1 < on.size(); ++i) {
            if (mesh.vertices()[on[i]].knot(axis) < to && mesh.vertices()[on[i + 1]].knot(axis) > from) {
                least = std::min(least, space.multiplicity(orientation, mesh.multiplicities(line)[i]));
            }
        }
        knots.insert(knots.end(), static_cast<std::size_t>(least), mesh.position(line));
    }
    return knots;
}

/// The runs of consecutive traversing lines that fill a rectangle exactly.
std::vector<std::vector<Rational>> runs_filling(const SplineSpace& space, Orientation orientation, Index low,
                                                Index high, Index from, Index to) {
    const std::vector<Rational> knots = traversing_knots(space, orientation, low, high, from, to);
    const std::span<const Rational> table = space.mesh().knots(across(orientation));
    const std::ptrdiff_t length = space.degree().on(across(orientation)) + 2;
    std::vector<std::vector<Rational>> runs;
    for (auto first = knots.begin(); knots.end() - first >= length; ++first) {
        if (*first == table[low] && first[length - 1] == table[high]) {
            runs.emplace_back(first, first + length);
        }
    }
    return runs;
}

std::set<KnotVectors> minimal_by_trying_all(const SplineSpace& space) {
    std::set<KnotVectors> found;
    for (const Vertex& a : space.mesh().vertices()) {
        for (const Vertex& b : space.mesh().vertices()) {
            if (a.x < b.x && a.y < b.y) {
                for (const auto& x : runs_filling(space, Orientation::vertical, a.x, b.x, a.y, b.y)) {
                    for (const auto& y : runs_filling(space, Orientation::horizontal, a.y, b.y, a.x, b.x)) {
                        found.emplace(x, y);
                    }
                }
            }
        }
    }
    return found;
}

TEST_CASE("bases of random spaces satisfy the definition") {
    Random random(71);
    Index others = 0;
    for (int trial = 0; trial < trials(60); ++trial) {
        CAPTURE(trial);
        const Basis functions = basis(random_space(random));
        check_by_definition(functions);
        others += functions.size() - functions.bsplines();
    }
    CHECK(others > 0);
}

TEST_CASE("bases of tangled spaces satisfy the definition, and extra splines go when the lines move") {
    Random random(72);
    for (int trial = 0; trial < trials(12); ++trial) {
        CAPTURE(trial);
        const SplineSpace space = random_tangled_space(random, 2 + trial % 2);
        const Basis functions = basis(space);
        check_by_definition(functions);
        std::vector<Rational> positions;
        for (Index line = 0; line < space.mesh().lines().size(); ++line) {
            positions.emplace_back(space.mesh().position(line) + Rational(uniform(random, 1, 9999), 100'000));
        }
        const Count generic = dimension({move_lines(space.mesh(), positions), space.degree()}).value;
        CHECK(functions.extras() <= functions.size() - generic);
    }
}

TEST_CASE("the search finds exactly the B-splines of minimal support") {
    Random random(73);
    int nested = 0;
    for (int trial = 0; trial < trials(150); ++trial) {
        CAPTURE(trial);
        const SplineSpace space = trial % 2 == 0
                                      ? random_space(random)
                                      : SplineSpace{random_mesh(random, {.size = 8, .frame = 0}), Degree{1}};
        UnivariateBSplines factors(space.mesh());
        std::set<KnotVectors> found;
        std::set<KnotVectors> corners;
        for (const TensorBSpline& spline : minimal_bsplines(CofactorTable(space), factors, {})) {
            const KnotVectors knots{spline.x->knots(), spline.y->knots()};
            CHECK(found.insert(knots).second);
            const auto start = [](const UnivariateBSpline& factor) {
                return std::vector<Rational>{factor.nodes().front().value,
                                             factor.nodes().front().multiplicity()};
            };
            nested += corners.emplace(start(*spline.x), start(*spline.y)).second ? 0 : 1;
        }
        CHECK((found == minimal_by_trying_all(space)));
    }
    CHECK(nested > 0);
}

TEST_CASE("a tensor mesh gets the usual B-splines, in order") {
    const Rational third(1, 3);
    const Mesh mesh =
        MeshBuilder().box(0, 0, 5, 2).vertical(1, 0, 2).vertical(3, 0, 2, 2).horizontal(third, 0, 5).build();
    const std::vector<Rational> x{0, 0, 0, 0, 1, 3, 3, 5, 5, 5, 5};
    const std::vector<Rational> y{0, 0, 0, third, 2, 2, 2};
    const Basis functions = basis({mesh, Degree{3, 2}});
    REQUIRE(functions.size() == 7 * 4);
    for (Index k = 0; k < functions.size(); ++k) {
        const BSpline spline = functions.bspline(k).value_or(BSpline{});
        CHECK(std::ranges::equal(spline.x, std::span(x).subspan(k / 4, 5)));
        CHECK(std::ranges::equal(spline.y, std::span(y).subspan(k % 4, 4)));
    }
    check_by_definition(functions);
}

TEST_CASE("the singular mesh of the paper has one extra spline, and the regular one none") {
    const Basis singular = basis({paper_mesh(), Degree{3}});
    REQUIRE(singular.size() == 57);
    CHECK(singular.extras() == 1);
    CHECK(singular.is_extra(56));
    CHECK(singular.bounding_box(56) == Cell{1, 1, 6, 6});
    check_by_definition(singular);

    const Basis regular = basis({paper_mesh(6), Degree{3}});
    CHECK(regular.size() == 56);
    CHECK(regular.extras() == 0);
}

TEST_CASE("the extra splines are as many as even spacing adds, and the other splines are not among them") {
    for (const auto& [family, size] : {std::pair{Family::pinwheel, 3U}, {Family::mixed_weave, 50U}}) {
        const Basis even =
            basis({generate_mesh(family, {.size = size, .spacing = Spacing::even}), Degree{3}});
        const Basis generic = basis({generate_mesh(family, {.size = size}), Degree{3}});
        CHECK(even.extras() > 1);
        CHECK(even.size() - even.extras() == generic.size());
        CHECK(generic.extras() == 0);
    }
}

TEST_CASE("B-splines cut off by the boundary turn the corners of notches and holes") {
    for (const Mesh& mesh : {grid_without(6, {{4, 4}, {4, 5}, {5, 4}, {5, 5}}), grid_without(5, {{2, 2}}),
                             grid_without(7, {{2, 2}, {2, 3}, {3, 2}, {5, 5}})}) {
        for (const int degree : {0, 1, 2}) {
            const Basis functions = basis({mesh, Degree{degree}});
            CHECK(functions.bsplines() == functions.size());
            check_by_definition(functions);
        }
    }
    check_by_definition(basis({grid_without(5, {{2, 2}}), Degree{4, 3}}));
}

TEST_CASE("a spline that is not a B-spline stays local in a large mesh") {
    // Each block is a pinwheel of four bars around a cell.
    MeshBuilder builder;
    constexpr int blocks = 6;
    for (int i = 0; i < blocks; ++i) {
        for (int j = 0; j < blocks; ++j) {
            const int x = 3 * i;
            const int y = 3 * j;
            builder.box(x, y, x + 3, y + 3).horizontal(y + 1, x, x + 2).vertical(x + 2, y, y + 2);
            builder.horizontal(y + 2, x + 1, x + 3).vertical(x + 1, y + 1, y + 3);
        }
    }
    const Basis functions = basis({builder.build(), Degree{2}, Smoothness{0}});
    REQUIRE(functions.bsplines() < functions.size());
    for (Index function = functions.bsplines(); function < functions.size(); ++function) {
        const Cell box = functions.bounding_box(function);
        CHECK(std::max(box.x1 - box.x0, box.y1 - box.y0) <= 6);
    }
    check_by_definition(functions);
}

TEST_CASE("a quadtree's splines are the same on any number of threads, and far smaller than the mesh") {
    const SplineSpace space(generate_mesh(Family::quadtree, {.size = 105, .spacing = Spacing::even}),
                            Degree{3});
    const Basis one = basis(space, {.threads = 1});
    const Basis two = basis(space, {.threads = 2});
    REQUIRE(one.size() == dimension(space).value);
    CHECK(one.size() > one.bsplines() + 50);
    for (Index function = one.bsplines(); function < one.size(); ++function) {
        CHECK(one.bounding_box(function) == two.bounding_box(function));
        CHECK(8 * one.pieces(function).size() < space.mesh().cells().size());
    }
}

TEST_CASE("coordinates that the first prime cannot tell apart still give a basis") {
    const Rational prime = PrimeField().prime();
    for (const Rational& s7 : {Rational(5 + prime), Rational(prime), Rational(5 + 1 / prime)}) {
        const Basis functions = basis({paper_mesh(s7), Degree{3}});
        CHECK(functions.size() == 56);
        CHECK(functions.extras() == 0);
        check_by_definition(functions);
    }
}

TEST_CASE("the basis does not depend on the number of threads, and can be cancelled") {
    Random random(74);
    const SplineSpace space{random_mesh(random, {.size = 14, .frame = 1}), Degree{2}};
    const Basis one = basis(space, {.threads = 1});
    const Basis many = basis(space, {.threads = 4});
    REQUIRE(one.size() == many.size());
    for (Index function = 0; function < one.size(); ++function) {
        CHECK(
            std::ranges::equal(one.pieces(function), many.pieces(function), [](const auto& a, const auto& b) {
                return a.cell == b.cell && a.coefficients == b.coefficients;
            }));
    }
    CHECK_THROWS_AS(basis(space, {.cancelled = [] { return true; }}), Cancelled);
    CHECK_THROWS_AS((void)one.pieces(one.size()), InputError);
}

}  // namespace
}  // namespace tmesh::test
