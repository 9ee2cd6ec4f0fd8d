#include <array>
#include <string>
#include <utility>
#include <vector>

#include "io/report/basis_writers.hpp"
#include "io/text/json.hpp"

namespace tmesh {
namespace {

Json rationals_as_json(std::span<const Rational> values) {
    Json::array_t texts;
    texts.reserve(values.size());
    for (const Rational& value : values) {
        texts.emplace_back(to_string(value));
    }
    return texts;
}

/// An ordered object copies all its members whenever it grows, so it gets its room first.
Json object_with_room(std::size_t members) {
    Json::object_t object;
    object.reserve(members);
    return object;
}

Json function_as_json(const Basis& basis, Index function) {
    const std::optional<BSpline> spline = basis.bspline(function);
    const char* const kind = basis.is_extra(function) ? "extra" : "other";
    Json json = object_with_room(4);
    json["number"] = function;
    json["kind"] = spline ? "bspline" : kind;
    if (spline) {
        json["knots"] = {{"x", rationals_as_json(spline->x)}, {"y", rationals_as_json(spline->y)}};
    }
    const std::vector<BernsteinPiece> pieces = basis.pieces(function);
    const auto height = static_cast<std::size_t>(basis.space().degree().y) + 1;
    json["pieces"] = object_with_room(pieces.size());
    for (const BernsteinPiece& piece : pieces) {
        Json::array_t rows;
        rows.reserve(piece.coefficients.size() / height);
        for (std::size_t first = 0; first < piece.coefficients.size(); first += height) {
            rows.push_back(rationals_as_json(std::span(piece.coefficients).subspan(first, height)));
        }
        // Inserting by key would search all earlier cells.
        json["pieces"].get_ref<Json::object_t&>().emplace_back(std::to_string(piece.cell), std::move(rows));
    }
    return json;
}

/// Its last member is the list of functions, still empty.
Json basis_without_functions(const Basis& basis) {
    const Mesh& mesh = basis.space().mesh();
    const std::span<const Rational> xs = mesh.knots(Axis::x);
    const std::span<const Rational> ys = mesh.knots(Axis::y);
    Json json = object_with_room(16);
    json["dimension"] = basis.size();
    json["degree"] = {basis.space().degree().x, basis.space().degree().y};
    json["bsplines"] = basis.bsplines();
    json["extras"] = basis.extras();
    for (const Cell& cell : mesh.cells()) {
        json["cells"].push_back(
            rationals_as_json(std::array{xs[cell.x0], ys[cell.y0], xs[cell.x1], ys[cell.y1]}));
    }
    json["functions"] = Json::array();
    return json;
}

}  // namespace

std::string basis_as_json(const Basis& basis, FunctionRange functions, const Control& control) {
    constexpr std::string_view closing = "]}";
    std::string out = json_line(basis_without_functions(basis));
    out.resize(out.size() - closing.size());
    append_functions(out, functions, control, [&](Index function) {
        return (function == functions.first ? "" : ",") + json_line(function_as_json(basis, function));
    });
    out += closing;
    out += '\n';
    return out;
}

}  // namespace tmesh
