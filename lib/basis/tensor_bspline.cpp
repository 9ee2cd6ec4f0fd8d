#include "basis/tensor_bspline.hpp"

#include <map>

namespace tmesh {
namespace {

/// The cofactors of a product are the products of the cofactors.
template <class Scalar, class Convert>
CofactorVector<Scalar> carried_cofactors(const CofactorTable& table, const TensorBSpline& spline,
                                         Convert convert) {
    const auto converted = [&](const UnivariateBSpline::Node& node) {
        std::vector<Scalar> weights;
        weights.reserve(node.weights.size());
        for (const Rational& weight : node.weights) {
            weights.push_back(convert(weight));
        }
        return weights;
    };
    const auto rows = spline.y->nodes();
    std::vector<std::vector<Scalar>> y_weights;
    for (const auto& row : rows) {
        y_weights.push_back(converted(row));
    }
    CofactorVector<Scalar> result;
    for (const auto& column : spline.x->nodes()) {
        const std::vector<Scalar> x_weights = converted(column);
        for (std::size_t j = 0; j < rows.size(); ++j) {
            const Index vertex = table.mesh().find_vertex(column.knot, rows[j].knot);
            for (std::size_t a = x_weights.size(); a-- > 0;) {
                for (std::size_t b = y_weights[j].size(); b-- > 0;) {
                    result.push_back({table.find(vertex, static_cast<int>(a), static_cast<int>(b)),
                                      x_weights[a] * y_weights[j][b]});
                }
            }
        }
    }
    return result;
}

/// A polynomial on one cell is a signed sum of its expansions at the four corners. The orders that a vertex
/// lacks cancel between the cells around it.
CofactorVector<Rational> restricted_cofactors(const CofactorTable& table, const TensorBSpline& spline) {
    const Mesh& mesh = table.mesh();
    const std::span<const Rational> xs = mesh.knots(Axis::x);
    const std::span<const Rational> ys = mesh.knots(Axis::y);
    std::map<Index, Rational> sums;
    for (const Index index : table.tree().overlapping(spline.box())) {
        const Cell& cell = mesh.cells()[index];
        for (const Index x : {cell.x0, cell.x1}) {
            const std::vector<Rational> u = spline.x->moments(xs[cell.x0], xs[x]);
            for (const Index y : {cell.y0, cell.y1}) {
                const std::vector<Rational> v = spline.y->moments(ys[cell.y0], ys[y]);
                const Index vertex = mesh.find_vertex(x, y);
                const int sign = (x == cell.x0) == (y == cell.y0) ? 1 : -1;
                for (int a = 0; table.find(vertex, a, 0) != no_index; ++a) {
                    for (int b = 0; table.find(vertex, a, b) != no_index; ++b) {
                        sums[table.find(vertex, a, b)] +=
                            sign * u[static_cast<std::size_t>(a)] * v[static_cast<std::size_t>(b)];
                    }
                }
            }
        }
    }
    CofactorVector<Rational> result;
    for (auto& [cofactor, sum] : sums) {
        if (sum != 0) {
            result.push_back({cofactor, std::move(sum)});
        }
    }
    return result;
}

}  // namespace

bool is_carried(const CofactorTable& table, const TensorBSpline& spline) {
    const auto carries = [&](Orientation orientation, const UnivariateBSpline& across,
                             const UnivariateBSpline& along) {
        const Index start = along.nodes().front().knot;
        for (const auto& node : across.nodes()) {
            if (node.knot == no_index || start == no_index) {
                return false;
            }
            const Index vertex = orientation == Orientation::vertical
                                     ? table.mesh().find_vertex(node.knot, start)
                                     : table.mesh().find_vertex(start, node.knot);
            if (vertex == no_index || !table.spans(vertex, orientation, node.multiplicity(), along.to())) {
                return false;
            }
        }
        return true;
    };
    return carries(Orientation::vertical, *spline.x, *spline.y) &&
           carries(Orientation::horizontal, *spline.y, *spline.x) && table.hole_corners(spline.box()).empty();
}

CofactorVector<Rational> exact_cofactors(const CofactorTable& table, const TensorBSpline& spline) {
    return is_carried(table, spline)
               ? carried_cofactors<Rational>(table, spline, [](const Rational& weight) { return weight; })
               : restricted_cofactors(table, spline);
}

ModularVector modular_cofactors(const CofactorTable& table, const TensorBSpline& spline,
                                const PrimeField& field) {
    const auto reduce = [&](const Rational& value) { return residue_of(value, field); };
    ModularVector result;
    const auto add = [&](Index cofactor, Residue residue) {
        if (residue.value != 0) {
            result.push_back({cofactor, residue.value});
        }
    };
    if (is_carried(table, spline)) {
        for (const auto& [cofactor, residue] : carried_cofactors<Residue>(table, spline, reduce)) {
            add(cofactor, residue);
        }
    } else {
        for (const auto& [cofactor, value] : restricted_cofactors(table, spline)) {
            add(cofactor, reduce(value));
        }
    }
    return result;
}

}  // namespace tmesh
