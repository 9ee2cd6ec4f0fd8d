#include "basis/local_system.hpp"

#include <algorithm>

#include "basis/modular_span.hpp"
#include "basis/moments.hpp"

namespace tmesh {

KnotResidues::KnotResidues(const Mesh& mesh, const PrimeField& field) : one_{&field, 1} {
    for (const Axis axis : {Axis::x, Axis::y}) {
        for (const Rational& knot : mesh.knots(axis)) {
            (axis == Axis::x ? x_ : y_).push_back(residue_of(knot, field));
        }
    }
}

LocalSystem::LocalSystem(const CofactorTable& table, std::span<const Index> cofactors, HolePolynomials holes)
    : table_(table),
      cofactors_(cofactors),
      first_equations_{0},
      per_hole_(static_cast<Index>((table.space().degree().x + 1) * (table.space().degree().y + 1))) {
    layers_.reserve(2 * cofactors.size());
    for (const Index cofactor : cofactors) {
        layers_.push_back(table[cofactor].horizontal);
        layers_.push_back(table[cofactor].vertical);
    }
    std::ranges::sort(layers_);
    layers_.erase(std::unique(layers_.begin(), layers_.end()), layers_.end());
    for (const Index layer : layers_) {
        first_equations_.push_back(
            to_index(first_equations_.back() + static_cast<std::size_t>(table.system().degree(layer)) + 1));
    }
    if (holes == HolePolynomials::zero && table.mesh().holes() > 0) {
        hole_corners_ = table.hole_corners(box_of_cofactors(table, cofactors));
    }
}

Index LocalSystem::first_equation(Index layer) const {
    return first_equations_[static_cast<std::size_t>(std::ranges::lower_bound(layers_, layer) -
                                                     layers_.begin())];
}

template <class Scalar>
SparseMatrix<Scalar> LocalSystem::build(const KnotValues<Scalar>& knots) const {
    const std::span<const Vertex> vertices = table_.mesh().vertices();
    SparseMatrix<Scalar> matrix(to_index(first_equations_.back() + hole_corners_.size() * per_hole_));
    for (const Index cofactor : cofactors_) {
        const Vertex& vertex = table_.vertex_of(cofactor);
        const auto moments_along = [&](Orientation orientation) {
            const Axis axis = along(orientation);
            const int order = table_.order(cofactor, axis);
            std::vector<Scalar> moments =
                taylor_moments(knots.one, knots.at(vertex, axis), order, table_.space().degree().on(axis));
            const Index first = first_equation(table_[cofactor].layer(orientation));
            for (auto k = static_cast<Index>(order); k < moments.size(); ++k) {
                matrix.add(first + k, moments[k]);
            }
            return moments;
        };
        const std::vector<Scalar> u = moments_along(Orientation::horizontal);
        const std::vector<Scalar> v = moments_along(Orientation::vertical);
        // A hole's polynomial is the sum of the terms below and left of its corner. Those of a vertical
        // layer that ends there cancel anyway.
        for (Index hole = 0; hole < hole_corners_.size(); ++hole) {
            const Vertex& corner = vertices[hole_corners_[hole]];
            if (vertex.x <= corner.x && vertex.y <= corner.y &&
                table_.reach(table_[cofactor].vertical) > corner.y) {
                for (Index k = 0; k < per_hole_; ++k) {
                    matrix.add(first_equations_.back() + hole * per_hole_ + k,
                               u[k / v.size()] * v[k % v.size()]);
                }
            }
        }
        matrix.end_row();
    }
    return matrix;
}

SparseMatrix<Rational> LocalSystem::transposed_matrix() const {
    return build<Rational>({1, {table_.mesh().knots(Axis::x), table_.mesh().knots(Axis::y)}});
}

ModularMatrix LocalSystem::transposed_matrix(const KnotResidues& knots) const {
    return build(knots.values()).map([](const Residue& residue) { return residue.value; });
}

RowPositions LocalSystem::equation_positions() const {
    const std::span<const Vertex> vertices = table_.mesh().vertices();
    RowPositions positions;
    for (std::size_t i = 0; i < layers_.size(); ++i) {
        const std::span<const Index> on = table_.system().vertices_on(layers_[i]);
        const Vertex& middle = vertices[on[on.size() / 2]];
        positions.resize(first_equations_[i + 1], {middle.x, middle.y});
    }
    for (const Index corner : hole_corners_) {
        positions.insert(positions.end(), per_hole_, {vertices[corner].x, vertices[corner].y});
    }
    return positions;
}

}  // namespace tmesh
