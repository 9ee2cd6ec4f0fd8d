#include "basis/definition.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <map>

#include "basis/cell_tree.hpp"
#include "dimension/definition.hpp"
#include "tmesh/dimension.hpp"
#include "tmesh/mesh_builder.hpp"

namespace tmesh::test {
namespace {

/// Bernstein coefficients, `step` apart, become those of the powers of x - left.
void bernstein_to_powers(Rational* first, int step, int degree, const Rational& width) {
    for (int k = 1; k <= degree; ++k) {
        for (int i = degree; i >= k; --i) {
            first[i * step] = (first[i * step] - first[(i - 1) * step]) * (degree - k + 1) / (k * width);
        }
    }
}

std::vector<Rational> power_coefficients(const SplineSpace& space, const BernsteinPiece& piece) {
    const std::span<const Rational> xs = space.mesh().knots(Axis::x);
    const std::span<const Rational> ys = space.mesh().knots(Axis::y);
    const Cell& cell = space.mesh().cells()[piece.cell];
    const auto [d1, d2] = space.degree();
    std::vector<Rational> powers = piece.coefficients;
    for (int i = 0; i <= d1; ++i) {
        bernstein_to_powers(powers.data() + i * (d2 + 1), 1, d2, ys[cell.y1] - ys[cell.y0]);
    }
    for (int j = 0; j <= d2; ++j) {
        bernstein_to_powers(powers.data() + j, d2 + 1, d1, xs[cell.x1] - xs[cell.x0]);
    }
    return powers;
}

void check_claims(const Basis& functions, Index function, const std::vector<BernsteinPiece>& pieces) {
    const Mesh& mesh = functions.space().mesh();
    const std::optional<BSpline> spline = functions.bspline(function);
    CellHull hull;
    Rational least = 0;
    Rational most = 0;
    for (const BernsteinPiece& piece : pieces) {
        const Cell& cell = mesh.cells()[piece.cell];
        hull.add({1, cell});
        const auto [low, high] = std::minmax_element(piece.coefficients.begin(), piece.coefficients.end());
        CHECK((*low != 0 || *high != 0));
        least = std::min(least, *low);
        most = std::max(most, *high);
        if (spline) {
            const Rational x = (2 * mesh.knots(Axis::x)[cell.x0] + mesh.knots(Axis::x)[cell.x1]) / 3;
            const Rational y = (mesh.knots(Axis::y)[cell.y0] + 4 * mesh.knots(Axis::y)[cell.y1]) / 5;
            CHECK(evaluate(functions.space(), piece, x, y) ==
                  cox_de_boor(spline->x, x) * cox_de_boor(spline->y, y));
        }
    }
    CHECK(hull.box == functions.bounding_box(function));
    CHECK((spline ? least >= 0 : least >= -1 && most == 1));
}

}  // namespace

Rational cox_de_boor(std::span<const Rational> knots, const Rational& x) {
    if (x < knots.front() || x >= knots.back()) {
        return 0;
    }
    const std::size_t n = knots.size() - 1;
    if (n == 1) {
        return 1;
    }
    Rational value = 0;
    if (knots[n - 1] > knots[0]) {
        value += (x - knots[0]) / (knots[n - 1] - knots[0]) * cox_de_boor(knots.first(n), x);
    }
    if (knots[n] > knots[1]) {
        value += (knots[n] - x) / (knots[n] - knots[1]) * cox_de_boor(knots.subspan(1), x);
    }
    return value;
}

void check_by_definition(const Basis& functions) {
    const SplineSpace& space = functions.space();
    const RationalMatrix conditions = smoothness_matrix(space).transposed();
    RationalMatrix all(conditions.rows());
    for (Index function = 0; function < functions.size(); ++function) {
        const std::vector<BernsteinPiece> pieces = functions.pieces(function);
        check_claims(functions, function, pieces);
        std::map<Index, Rational> jumps;
        for (const BernsteinPiece& piece : pieces) {
            Index column = piece.cell * static_cast<Index>(piece.coefficients.size());
            for (const Rational& power : power_coefficients(space, piece)) {
                for (const auto& [condition, factor] : conditions.row(column)) {
                    jumps[condition] += factor * power;
                }
                all.add(column++, power);
            }
        }
        all.end_row();
        CHECK(std::ranges::all_of(jumps, [](const auto& jump) { return jump.second == 0; }));
    }
    CHECK(proved_rank(all).rank == functions.size());
    CHECK(dimension(space, Method::definition).value == functions.size());
}

Mesh grid_without(int size, const std::vector<std::array<int, 2>>& missing) {
    MeshBuilder builder;
    for (int x = 0; x < size; ++x) {
        for (int y = 0; y < size; ++y) {
            if (std::ranges::find(missing, std::array{x, y}) == missing.end()) {
                builder.box(x, y, x + 1, y + 1);
            }
        }
    }
    return builder.build();
}

}  // namespace tmesh::test
