// Coordinates for splines.
//
// Extended by zero, a spline is in one way a sum over the cofactors of c * T_a[(x - s)_+^d1] T_b[(y -
// t)_+^d2], where T_a is Taylor coefficient a in s at the vertex's x, and T_b likewise in t. Only vertices on
// its support take part, so a spline of small support is a short vector.
#pragma once

#include <vector>

#include "basis/cell_tree.hpp"
#include "cofactor/layers.hpp"
#include "rank/modular/dissection.hpp"

namespace tmesh {

/// Its columns are cofactors, increasing.
template <class Scalar>
using CofactorVector = std::vector<typename SparseMatrix<Scalar>::Entry>;

struct Cofactor {
    Index vertex;
    Index horizontal;  ///< Layers. The vertical one has order a, and the horizontal one order b.
    Index vertical;

    [[nodiscard]] Index layer(Orientation orientation) const {
        return orientation == Orientation::horizontal ? horizontal : vertical;
    }
};

/// Numbers the cofactors by vertex, then by falling a, then by falling b. So a B-spline's first one tells
/// its lower left corner and how often its first knots repeat.
class CofactorTable {
public:
    explicit CofactorTable(const SplineSpace& space);

    [[nodiscard]] const LayerSystem& system() const { return system_; }
    [[nodiscard]] const SplineSpace& space() const { return system_.space(); }
    [[nodiscard]] const Mesh& mesh() const { return system_.mesh(); }
    [[nodiscard]] const CellTree& tree() const { return tree_; }

    [[nodiscard]] Index size() const { return first_.back(); }
    [[nodiscard]] const Cofactor& operator[](Index cofactor) const { return cofactors_[cofactor]; }
    [[nodiscard]] const Vertex& vertex_of(Index cofactor) const {
        return mesh().vertices()[cofactors_[cofactor].vertex];
    }
    /// a for Axis::x, b for Axis::y.
    [[nodiscard]] int order(Index cofactor, Axis axis) const {
        const Cofactor& found = cofactors_[cofactor];
        return system_.layers()[axis == Axis::x ? found.vertical : found.horizontal].order;
    }
    /// The cofactors of a vertex end where those of the next begin.
    [[nodiscard]] Index first_at(Index vertex) const { return first_[vertex]; }
    /// no_index where the vertex has no cofactor of these orders.
    [[nodiscard]] Index find(Index vertex, int a, int b) const;

    /// The knot at which a layer ends.
    [[nodiscard]] Index reach(Index layer) const { return reaches_[layer]; }
    /// Whether a line has at least this multiplicity from the vertex up to knot `to`.
    [[nodiscard]] bool spans(Index vertex, Orientation orientation, int multiplicity, Index to) const;

    /// The vertices in the box, but not on its top or right side, that are lower left corners of holes.
    [[nodiscard]] std::vector<Index> hole_corners(const Cell& box) const;

private:
    LayerSystem system_;
    CellTree tree_;
    std::vector<Cofactor> cofactors_;
    std::vector<Index> first_;  ///< Of each vertex.
    std::vector<Index> reaches_;
    std::vector<Index> hole_corners_;
};

/// The smallest box that holds the vertices of some cofactors, and so the support of any spline made of them.
Cell box_of_cofactors(const CofactorTable& table, std::span<const Index> cofactors);

/// For eliminating a matrix with a row for each cofactor.
RowPositions cofactor_positions(const CofactorTable& table);

template <class Entry>
std::vector<Index> cofactors_of(const std::vector<Entry>& vector) {
    std::vector<Index> cofactors;
    cofactors.reserve(vector.size());
    for (const Entry& entry : vector) {
        cofactors.push_back(entry.column);
    }
    return cofactors;
}

}  // namespace tmesh
