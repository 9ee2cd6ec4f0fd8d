// Written as text: it holds only numbers, and a tree of them would take ten times the memory.
#include <fmt/core.h>

#include <array>
#include <cstring>

#include "io/basis_writers.hpp"

namespace tmesh {
namespace {

void append_json_rationals(std::string& out, std::span<const Rational> values) {
    char separator = '[';
    for (const Rational& value : values) {
        out += separator;
        out += '"';
        const auto* const number = value.backend().data();
        const std::size_t start = out.size();
        // Room for a sign, a slash and the terminator.
        out.resize(start + mpz_sizeinbase(mpq_numref(number), 10) + mpz_sizeinbase(mpq_denref(number), 10) +
                   3);
        out.resize(start + std::strlen(mpq_get_str(&out[start], 10, number)));
        out += '"';
        separator = ',';
    }
    out += ']';
}

std::string function_as_json(const Basis& basis, Index function) {
    const std::optional<BSpline> spline = basis.bspline(function);
    const char* const kind = basis.is_extra(function) ? "extra" : "other";
    std::string out = fmt::format(R"({{"number":{},"kind":"{}")", function, spline ? "bspline" : kind);
    if (spline) {
        out += R"(,"knots":{"x":)";
        append_json_rationals(out, spline->x);
        out += R"(,"y":)";
        append_json_rationals(out, spline->y);
        out += '}';
    }
    out += R"(,"pieces":)";
    const auto height = static_cast<std::size_t>(basis.space().degree().y) + 1;
    char separator = '{';
    for (const BernsteinPiece& piece : basis.pieces(function)) {
        out += fmt::format(R"({}"{}":)", separator, piece.cell);
        for (std::size_t first = 0; first < piece.coefficients.size(); first += height) {
            out += first == 0 ? '[' : ',';
            append_json_rationals(out, std::span(piece.coefficients).subspan(first, height));
        }
        out += ']';
        separator = ',';
    }
    return out + "}}";
}

}  // namespace

std::string basis_as_json(const Basis& basis, FunctionRange functions, const Control& control) {
    const Mesh& mesh = basis.space().mesh();
    std::string out =
        fmt::format(R"({{"dimension":{},"degree":[{},{}],"bsplines":{},"extras":{},"cells":)", basis.size(),
                    basis.space().degree().x, basis.space().degree().y, basis.bsplines(), basis.extras());
    const std::span<const Rational> xs = mesh.knots(Axis::x);
    const std::span<const Rational> ys = mesh.knots(Axis::y);
    char separator = '[';
    for (const Cell& cell : mesh.cells()) {
        out += separator;
        append_json_rationals(out, std::array{xs[cell.x0], ys[cell.y0], xs[cell.x1], ys[cell.y1]});
        separator = ',';
    }
    out += R"(],"functions":[)";
    append_functions(out, functions, control, [&](Index function) {
        return (function == functions.first ? "" : ",") + function_as_json(basis, function);
    });
    out += "]}\n";
    return out;
}

}  // namespace tmesh
