#include "tmesh/audit.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <string>
#include <utility>

#include "basis/dependences.hpp"
#include "basis/tensor_bspline.hpp"
#include "exact/decimals.hpp"
#include "rank/modular/modular_solver.hpp"
#include "rank/rank.hpp"
#include "tmesh/dimension.hpp"

namespace tmesh {
namespace {

[[noreturn]] void refuse_function(const ListedFunction& function, const std::string& cause) {
    throw InputError(fmt::format("function {} {}", function.id, cause), function.line);
}

void check_function_knots(const ListedFunction& function, Degree degree) {
    const BSpline& spline = function.spline;
    for (const std::vector<Rational>* knots : {&spline.x, &spline.y}) {
        if (knots->size() < 2 || !std::is_sorted(knots->begin(), knots->end()) ||
            knots->front() == knots->back()) {
            refuse_function(function, "has knots that decrease, or are all equal");
        }
    }
    if (std::ssize(spline.x) != degree.x + 2 || std::ssize(spline.y) != degree.y + 2) {
        refuse_function(function, fmt::format("has degree {},{}, but the space has degree {},{}",
                                              spline.x.size() - 2, spline.y.size() - 2, degree.x, degree.y));
    }
}

/// No knot line may cross the cell, and each that runs along a side needs its multiplicity there.
void check_knot_lines(const CofactorTable& table, const ListedFunction& function,
                      const UnivariateBSpline& factor, Orientation orientation, const Cell& cell) {
    const Mesh& mesh = table.mesh();
    const bool vertical = orientation == Orientation::vertical;
    const std::span<const Rational> positions = mesh.knots(across(orientation));
    const std::span<const Rational> ends = mesh.knots(along(orientation));
    const Index low = vertical ? cell.x0 : cell.y0;
    const Index high = vertical ? cell.x1 : cell.y1;
    const Index from = vertical ? cell.y0 : cell.x0;
    const Index to = vertical ? cell.y1 : cell.x1;
    for (const UnivariateBSpline::Node& node : factor.nodes()) {
        const bool crosses = positions[low] < node.value && node.value < positions[high];
        const bool too_smooth =
            (node.knot == low || node.knot == high) &&
            !table.spans(vertical ? mesh.find_vertex(node.knot, from) : mesh.find_vertex(from, node.knot),
                         orientation, node.multiplicity(), to);
        if (crosses || too_smooth) {
            refuse_function(
                function,
                fmt::format(
                    "is not supported by the mesh: it needs a line{} at {} = {} from {} = {} to {}; "
                    "--extend adds such lines{}",
                    too_smooth ? fmt::format(" of multiplicity {}", node.multiplicity()) : "",
                    vertical ? 'x' : 'y', readable(node.value), vertical ? 'y' : 'x', readable(ends[from]),
                    readable(ends[to]),
                    table.space().boundary() == Boundary::zero ? ", but not on a zero boundary" : ""));
        }
    }
}

TensorBSpline checked_bspline(const CofactorTable& table, UnivariateBSplines& factors,
                              const ListedFunction& function) {
    check_function_knots(function, table.space().degree());
    const TensorBSpline spline{factors.on_values(Axis::x, function.spline.x),
                               factors.on_values(Axis::y, function.spline.y)};
    if (!is_carried(table, spline)) {
        const std::vector<Index> cells = table.tree().overlapping(spline.box());
        if (cells.empty()) {
            refuse_function(function, "lies outside the domain");
        }
        for (const Index cell : cells) {
            check_knot_lines(table, function, *spline.x, Orientation::vertical, table.mesh().cells()[cell]);
            check_knot_lines(table, function, *spline.y, Orientation::horizontal, table.mesh().cells()[cell]);
        }
        if (table.space().boundary() == Boundary::zero) {
            refuse_function(function, "reaches beyond the domain, so it is not zero on the boundary");
        }
    }
    return spline;
}

struct ModularDependences {
    std::size_t count = 0;        ///< At least as many as over Q.
    std::vector<Index> involved;  ///< The functions that take part in them, bad luck aside.
};

ModularDependences modular_dependences(const CofactorTable& table, std::span<const TensorBSpline> splines,
                                       const PrimeField& field, const Control& control) {
    ModularSpan span(table.size(), field);
    ModularMatrix functions(table.size());
    for (const TensorBSpline& spline : splines) {
        control.checkpoint({"checking independence", functions.rows(), splines.size()});
        const ModularVector vector = modular_cofactors(table, spline, field);
        span.insert(vector);
        for (const auto& [cofactor, value] : vector) {
            functions.add(cofactor, value);
        }
        functions.end_row();
    }
    ModularDependences result{splines.size() - span.rank(), {}};
    if (result.count > 0) {
        const ModularMatrix matrix = functions.transposed();
        const std::vector<bool> involved = dependent_columns(
            matrix, eliminate(matrix, cofactor_positions(table), field, Factors::keep, control), field);
        for (Index i = 0; i < involved.size(); ++i) {
            if (involved[i]) {
                result.involved.push_back(i);
            }
        }
    }
    return result;
}

std::vector<Dependence> exact_dependences(const CofactorTable& table, std::span<const TensorBSpline> splines,
                                          std::span<const Index> among, const Control& control) {
    RationalMatrix functions(table.size());
    for (const Index function : among) {
        control.checkpoint({"finding dependences", functions.rows(), among.size()});
        for (auto& [cofactor, value] : exact_cofactors(table, splines[function])) {
            functions.add(cofactor, std::move(value));
        }
        functions.end_row();
    }
    return dependences_of_rows(functions, among, control);
}

/// As many exact dependences as there are modulo a prime are all of them.
std::vector<Dependence> proved_dependences(const CofactorTable& table, std::span<const TensorBSpline> splines,
                                           const Control& control) {
    for (PrimeField field;; field = field.next()) {
        try {
            const auto [count, involved] = modular_dependences(table, splines, field, control);
            std::vector<Dependence> found = exact_dependences(table, splines, involved, control);
            if (found.size() == count) {
                return found;
            }
        } catch (const UnluckyPrime&) {
            continue;
        }
    }
}

}  // namespace

Audit audit(const SplineSpace& space, std::span<const ListedFunction> functions, const Control& control) {
    const CofactorTable table(space);
    UnivariateBSplines factors(space.mesh());
    std::vector<TensorBSpline> splines;
    splines.reserve(functions.size());
    for (const ListedFunction& function : functions) {
        control.checkpoint({"checking the functions", splines.size(), functions.size()});
        splines.push_back(checked_bspline(table, factors, function));
    }
    Audit result;
    result.dependences = proved_dependences(table, splines, control);
    result.functions = std::ssize(functions);
    result.rank = result.functions - std::ssize(result.dependences);
    result.dimension = dimension(space, Method::automatic, control).value;
    return result;
}

}  // namespace tmesh
