#include "tmesh/audit.hpp"

#include <doctest/doctest.h>

#include "basis/definition.hpp"
#include "common/meshes.hpp"
#include "common/referee.hpp"
#include "exact/prime_field.hpp"
#include "tmesh/mesh_builder.hpp"

namespace tmesh::test {
namespace {

ListedFunction listed(std::vector<Rational> x, std::vector<Rational> y) {
    return {"f", {std::move(x), std::move(y)}, 7};
}

/// The B-splines of degree 2 on the integers that meet [0, size]^2, none of them clamped.
std::vector<ListedFunction> uniform_quadratics(int size) {
    std::vector<ListedFunction> functions;
    for (int x = -2; x < size; ++x) {
        for (int y = -2; y < size; ++y) {
            functions.push_back(listed({x, x + 1, x + 2, x + 3}, {y, y + 1, y + 2, y + 3}));
        }
    }
    return functions;
}

std::string refusal_of(const SplineSpace& space, const ListedFunction& function) {
    try {
        audit(space, {&function, 1});
    } catch (const InputError& error) {
        CHECK(error.line() == 7);
        return error.cause();
    }
    return "accepted";
}

TEST_CASE("the audit finds the two-scale relation as the one dependence") {
    Referee referee;
    const std::vector<Rational> y{0, 1, 2};
    const std::vector<ListedFunction> functions{listed({0, 1, 2}, y), listed({0, 2, 4}, y),
                                                listed({3, 4, 4}, y), listed({1, 2, 3}, y),
                                                listed({2, 3, 4}, y)};
    const Audit result = referee.audit({grid_without(4), Degree{1}}, functions);
    CHECK(result.functions == 5);
    CHECK(result.rank == 4);
    CHECK(result.dimension == 25);
    REQUIRE(result.dependences.size() == 1);
    std::vector<Integer> coefficients(5);
    for (const auto& [function, coefficient] : result.dependences[0]) {
        coefficients[function] = coefficient;
    }
    CHECK((coefficients == std::vector<Integer>{1, -2, 0, 2, 1}));
    referee.check();
}

TEST_CASE("B-splines that reach beyond the domain count by their restrictions") {
    Referee referee;
    const Audit whole = referee.audit({grid_without(4), Degree{2}}, uniform_quadratics(4));
    CHECK(whole.independent());
    CHECK(whole.complete());

    // On one cell, two lines that leave it differently are the same line.
    const std::vector<ListedFunction> twins{listed({0, 1, 2}, {0, 1}), listed({0, 1, 1}, {0, 5})};
    const Audit cut = referee.audit({grid_without(1), Degree{1, 0}}, twins);
    REQUIRE(cut.dependences.size() == 1);
    CHECK(cut.dependences[0][0].coefficient == 1);
    CHECK(cut.dependences[0][1].coefficient == -1);

    CHECK(referee.audit({grid_without(5, {{2, 2}}), Degree{2}}, uniform_quadratics(5)).independent());
    referee.check();
}

TEST_CASE("dependences vanish everywhere, and a basis's B-splines have none") {
    Referee referee;
    Random random(75);
    for (int trial = 0; trial < trials(25); ++trial) {
        CAPTURE(trial);
        const SplineSpace space = random_space(random);
        const Mesh& mesh = space.mesh();
        const Basis known = basis(space);
        std::vector<ListedFunction> functions;
        for (Index i = 0; i < known.bsplines(); ++i) {
            functions.push_back({std::to_string(i), known.bspline(i).value_or(BSpline{})});
        }
        CHECK(referee.audit(space, functions).independent());

        // One B-spline on the whole bounding rectangle, which a complete set must combine to.
        BSpline polynomial;
        for (const Axis axis : {Axis::x, Axis::y}) {
            std::vector<Rational>& knots = axis == Axis::x ? polynomial.x : polynomial.y;
            knots.assign(static_cast<std::size_t>(space.degree().on(axis)) + 2, mesh.knots(axis).back());
            knots.front() = mesh.knots(axis).front();
        }
        functions.push_back({"polynomial", polynomial});
        const Audit result = referee.audit(space, functions);
        if (known.bsplines() == known.size()) {
            CHECK(result.dependences.size() == 1);
        }
        for (const Dependence& dependence : result.dependences) {
            for (const Cell& cell : mesh.cells()) {
                const Rational x = (mesh.knots(Axis::x)[cell.x0] + 2 * mesh.knots(Axis::x)[cell.x1]) / 3;
                const Rational y = (mesh.knots(Axis::y)[cell.y0] + 6 * mesh.knots(Axis::y)[cell.y1]) / 7;
                Rational sum = 0;
                for (const auto& [function, coefficient] : dependence) {
                    const BSpline& spline = functions[function].spline;
                    sum += coefficient * cox_de_boor(spline.x, x) * cox_de_boor(spline.y, y);
                }
                CHECK(sum == 0);
            }
        }
    }
    referee.check();
}

TEST_CASE("functions that coincide modulo the first prime are independent") {
    Referee referee;
    const Rational far = Rational(PrimeField().prime()) + 2;
    const std::vector<ListedFunction> functions{listed({-1, 0, 2}, {0, 1}), listed({-1, 0, far}, {0, 1})};
    CHECK(referee.audit({grid_without(1), Degree{1, 0}}, functions).rank == 2);
    referee.check();
}

TEST_CASE("a function that the mesh does not support is refused with its line") {
    const SplineSpace space{MeshBuilder().box(0, 0, 4, 2).horizontal(1, 0, 4).vertical(2, 0, 1).build(),
                            Degree{1}};
    CHECK(refusal_of(space, listed({0, 2, 4}, {0, 0, 1})) == "accepted");
    CHECK(refusal_of(space, listed({0, 2, 4}, {0, 1, 2})) ==
          "function f is not supported by the mesh: it needs a line at x = 2 from y = 1 to 2; --extend adds "
          "such lines");
    CHECK(refusal_of(space, listed({0, 0, 4}, {0, 0, Rational(1, 2)})) ==
          "function f is not supported by the mesh: it needs a line at y = 0.5 from x = 0 to 2; --extend "
          "adds such lines");
    CHECK(refusal_of(space, listed({0, 2, 2}, {0, 0, 1})) ==
          "function f is not supported by the mesh: it needs a line of multiplicity 2 at x = 2 from y = 0 to "
          "1; --extend adds such lines");
    CHECK(refusal_of(space, listed({4, 5, 6}, {0, 0, 1})) == "function f lies outside the domain");
    CHECK(refusal_of(space, listed({0, 0, 0, 4}, {0, 0, 1})) ==
          "function f has degree 2,1, but the space has degree 1,1");
    CHECK(refusal_of(space, listed({0, 4, 2}, {0, 0, 1})) ==
          "function f has knots that decrease, or are all equal");
}

}  // namespace
}  // namespace tmesh::test
