#include <fmt/format.h>
#include <fmt/ranges.h>

#include <vector>

#include "io/report/basis_writers.hpp"

namespace tmesh {
namespace {

/// Of each kind; longer lists lose their middle.
constexpr Index listed_functions = 60;

std::string spaced_rationals(std::span<const Rational> values) {
    std::string text;
    for (const Rational& value : values) {
        text += text.empty() ? "" : " ";
        text += to_string(value);
    }
    return text;
}

std::string rectangle_text(const Mesh& mesh, const Cell& box) {
    const std::span<const Rational> xs = mesh.knots(Axis::x);
    const std::span<const Rational> ys = mesh.knots(Axis::y);
    return fmt::format("[{}, {}] x [{}, {}]", to_string(xs[box.x0]), to_string(xs[box.x1]),
                       to_string(ys[box.y0]), to_string(ys[box.y1]));
}

std::string function_list(const Basis& basis, Index first, Index end) {
    const std::size_t width = std::to_string(basis.size() - 1).size();
    const Index shown = end - first > listed_functions ? 3 : listed_functions;
    std::string text;
    for (Index function = first; function < end; ++function) {
        if (function == first + shown) {
            text += fmt::format("  {:>{}}  ... {} more\n", "", width, end - first - 2 * shown);
            function = end - shown;
        }
        text += fmt::format("  {:>{}}  {}\n", function, width, describe(basis, function));
    }
    return text;
}

}  // namespace

std::string describe(const Basis& basis, Index function) {
    if (const std::optional<BSpline> spline = basis.bspline(function)) {
        return fmt::format("B-spline [{}] x [{}]", spaced_rationals(spline->x), spaced_rationals(spline->y));
    }
    return fmt::format("{} within {}", basis.is_extra(function) ? "extra spline" : "spline",
                       rectangle_text(basis.space().mesh(), basis.bounding_box(function)));
}

std::string basis_as_text(const Basis& basis) {
    const Index first_extra = basis.size() - basis.extras();
    std::vector<std::string> kinds;
    const auto count_kind = [&](Index count, std::string_view kind) {
        if (count > 0) {
            kinds.push_back(fmt::format("{} {}{}", count, kind, count == 1 ? "" : "s"));
        }
    };
    count_kind(basis.bsplines(), "B-spline");
    count_kind(first_extra - basis.bsplines(), "other spline");
    count_kind(basis.extras(), "extra spline");
    std::string text = fmt::format("dimension {}: {}\n", basis.size(), fmt::join(kinds, ", "));
    text += function_list(basis, 0, basis.bsplines());
    text += function_list(basis, basis.bsplines(), first_extra);
    text += function_list(basis, first_extra, basis.size());
    if (basis.extras() > 0) {
        text += fmt::format(
            "An extra spline exists only at special coordinates: at generic ones the dimension is at most "
            "{}.\n",
            first_extra);
    }
    return text;
}

std::string function_as_text(const Basis& basis, Index function) {
    const std::vector<BernsteinPiece> pieces = basis.pieces(function);
    const Mesh& mesh = basis.space().mesh();
    const auto height = static_cast<std::size_t>(basis.space().degree().y) + 1;
    std::string text = fmt::format(
        "function {}: {}\nBernstein coefficients on {} {}, a line for each index along x:\n", function,
        describe(basis, function), pieces.size(), pieces.size() == 1 ? "cell" : "cells");
    for (const BernsteinPiece& piece : pieces) {
        text += fmt::format("  cell {}: {}\n", piece.cell, rectangle_text(mesh, mesh.cells()[piece.cell]));
        for (std::size_t first = 0; first < piece.coefficients.size(); first += height) {
            text += fmt::format("    {}\n",
                                spaced_rationals(std::span(piece.coefficients).subspan(first, height)));
        }
    }
    return text;
}

}  // namespace tmesh
