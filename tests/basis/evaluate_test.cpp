#include <doctest/doctest.h>

#include "basis/definition.hpp"
#include "tmesh/mesh_builder.hpp"

namespace tmesh::test {
namespace {

TEST_CASE("values and derivatives of a known polynomial") {
    // On [1, 3] x [0, 2] these are the Bernstein coefficients of x^2 y.
    const SplineSpace space{MeshBuilder().box(1, 0, 3, 2).build(), Degree{2, 1}};
    const BernsteinPiece piece{0, {0, 2, 0, 6, 0, 18}};
    const Rational x(7, 3);
    const Rational y(1, 5);
    CHECK(evaluate(space, piece, x, y) == x * x * y);
    CHECK(evaluate(space, piece, x, y, {1, 0}) == 2 * x * y);
    CHECK(evaluate(space, piece, x, y, {0, 1}) == x * x);
    CHECK(evaluate(space, piece, x, y, {2, 1}) == 2);
    CHECK(evaluate(space, piece, x, y, {3, 0}) == 0);
    CHECK_THROWS_AS(evaluate(space, piece, x, y, {-1, 0}), InputError);
    CHECK_THROWS_AS(evaluate(space, {0, {1}}, x, y), InputError);
}

TEST_CASE("tensor B-splines sum to one on the closed domain, and their derivatives to zero") {
    const Basis functions = basis({grid_without(3), Degree{3, 2}});
    for (const Rational& x : {Rational(0), Rational(1), Rational(10, 7), Rational(3)}) {
        for (const Rational& y : {Rational(0), Rational(1, 2), Rational(3)}) {
            for (const int order : {0, 1}) {
                Rational sum = 0;
                const std::vector<FunctionValue> values = functions.evaluate(x, y, {order, order});
                for (const FunctionValue& entry : values) {
                    sum += entry.value;
                }
                CHECK(values.size() == 12);
                CHECK(sum == 1 - order);
            }
        }
    }
}

TEST_CASE("a point on a line belongs to the cell on its right, then above, if there is one") {
    const Mesh mesh = grid_without(3, {{1, 1}});
    const auto corner_of = [&](const Rational& x, const Rational& y) {
        const Cell& cell = mesh.cells()[cell_at(mesh, x, y)];
        return std::array{cell.x0, cell.y0};
    };
    const Rational half(3, 2);
    CHECK((corner_of(2, 2) == std::array<Index, 2>{2, 2}));
    CHECK((corner_of(1, 1) == std::array<Index, 2>{1, 0}));
    CHECK((corner_of(1, half) == std::array<Index, 2>{0, 1}));
    CHECK((corner_of(3, 3) == std::array<Index, 2>{2, 2}));
    CHECK_THROWS_WITH(cell_at(mesh, half, half), "the point (3/2, 3/2) lies outside the domain");
    CHECK_THROWS_AS(cell_at(mesh, -1, 0), InputError);
    CHECK_THROWS_AS(cell_at(mesh, 0, 4), InputError);
}

}  // namespace
}  // namespace tmesh::test
