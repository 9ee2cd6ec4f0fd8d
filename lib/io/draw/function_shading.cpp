#include "tmesh/function_shading.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace tmesh {
namespace {

/// Across a whole support: enough for the shades to look smooth in print.
constexpr int tiles_across = 60;

Rational extent_of(const Mesh& mesh, const Cell& box, Axis axis) {
    const std::span<const Rational> knots = mesh.knots(axis);
    return axis == Axis::x ? knots[box.x1] - knots[box.x0] : knots[box.y1] - knots[box.y0];
}

/// A cell's fair share, or more if it is large both ways.
Index tiles_of_cell(const Mesh& mesh, const Cell& cell, const Cell& support, std::size_t cells) {
    const Rational width = extent_of(mesh, cell, Axis::x) / extent_of(mesh, support, Axis::x);
    const Rational height = extent_of(mesh, cell, Axis::y) / extent_of(mesh, support, Axis::y);
    const double share =
        std::max(1 / std::sqrt(static_cast<double>(cells)), std::min(width, height).convert_to<double>());
    return static_cast<Index>(std::ceil(tiles_across * share));
}

}  // namespace

Shading function_shading(const Basis& basis, Index function, const Control& control) {
    const Mesh& mesh = basis.space().mesh();
    const std::vector<BernsteinPiece> pieces = basis.pieces(function);
    const char* const kind = basis.is_extra(function) ? "extra spline" : "spline";
    Shading shading{fmt::format("function {} ({})", function, basis.bspline(function) ? "B-spline" : kind),
                    {}};
    for (const BernsteinPiece& piece : pieces) {
        const Cell& cell = mesh.cells()[piece.cell];
        const Index tiles = tiles_of_cell(mesh, cell, basis.bounding_box(function), pieces.size());
        const auto centre = [&](Axis axis, Index from, Index tile) -> Rational {
            return mesh.knots(axis)[from] + extent_of(mesh, cell, axis) * (2 * tile + 1) / (2 * tiles);
        };
        ShadedCell shaded{piece.cell, tiles, {}};
        for (Index k = 0; k < tiles * tiles; ++k) {
            control.checkpoint();
            shaded.values.push_back(evaluate(basis.space(), piece, centre(Axis::x, cell.x0, k / tiles),
                                             centre(Axis::y, cell.y0, k % tiles)));
        }
        shading.cells.push_back(std::move(shaded));
    }
    return shading;
}

}  // namespace tmesh
