// Values and derivatives, by de Casteljau's algorithm.
#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "tmesh/basis.hpp"

namespace tmesh {
namespace {

Rational de_casteljau(std::vector<Rational> row, const Rational& from, const Rational& to, const Rational& at,
                      int order) {
    if (static_cast<std::size_t>(order) >= row.size()) {
        return 0;
    }
    const Rational width = to - from;
    const Rational local = (at - from) / width;
    for (; row.size() > 1; row.pop_back(), --order) {
        for (std::size_t i = 0; i + 1 < row.size(); ++i) {
            const Rational step = row[i + 1] - row[i];
            row[i] = order > 0 ? Rational(step * (row.size() - 1) / width) : Rational(row[i] + local * step);
        }
    }
    return row.front();
}

}  // namespace

Index cell_at(const Mesh& mesh, const Rational& x, const Rational& y) {
    // The knots at or before the point, and at or after it.
    const auto neighbours = [&](Axis axis, const Rational& value) {
        const std::span<const Rational> knots = mesh.knots(axis);
        const auto [equal, above] = std::equal_range(knots.begin(), knots.end(), value);
        return std::pair<Count, Count>(above - knots.begin() - 1, equal - knots.begin());
    };
    const auto [left, right] = neighbours(Axis::x, x);
    const auto [below, above] = neighbours(Axis::y, y);
    const std::span<const Cell> cells = mesh.cells();
    Index best = no_index;
    int best_side = -1;
    for (Index i = 0; i < cells.size() && cells[i].x0 <= left; ++i) {
        const Cell& cell = cells[i];
        const int side = (cell.x1 > left ? 2 : 0) + (cell.y1 > below ? 1 : 0);
        if (right <= cell.x1 && cell.y0 <= below && above <= cell.y1 && side > best_side) {
            best = i;
            best_side = side;
        }
    }
    if (best == no_index) {
        throw InputError(
            fmt::format("the point ({}, {}) lies outside the domain", to_string(x), to_string(y)));
    }
    return best;
}

Rational evaluate(const SplineSpace& space, const BernsteinPiece& piece, const Rational& x, const Rational& y,
                  Derivative derivative) {
    if (derivative.x < 0 || derivative.y < 0) {
        throw InputError("the order of a derivative cannot be negative");
    }
    const Mesh& mesh = space.mesh();
    const std::ptrdiff_t height = space.degree().y + 1;
    if (piece.cell >= mesh.cells().size() ||
        std::ssize(piece.coefficients) != (space.degree().x + 1) * height) {
        throw InputError("the piece does not belong to this space");
    }
    const Cell& cell = mesh.cells()[piece.cell];
    const std::span<const Rational> xs = mesh.knots(Axis::x);
    const std::span<const Rational> ys = mesh.knots(Axis::y);
    std::vector<Rational> row;
    for (auto first = piece.coefficients.begin(); first != piece.coefficients.end(); first += height) {
        row.push_back(de_casteljau({first, first + height}, ys[cell.y0], ys[cell.y1], y, derivative.y));
    }
    return de_casteljau(std::move(row), xs[cell.x0], xs[cell.x1], x, derivative.x);
}

std::vector<FunctionValue> Basis::evaluate(const Rational& x, const Rational& y, Derivative derivative,
                                           const Control& control) const {
    const Index cell = cell_at(space().mesh(), x, y);
    std::vector<FunctionValue> values;
    for (Index function = 0; function < size(); ++function) {
        if (const std::optional<BernsteinPiece> found = piece(function, cell)) {
            control.checkpoint();
            values.push_back({function, tmesh::evaluate(space(), *found, x, y, derivative)});
        }
    }
    return values;
}

}  // namespace tmesh
