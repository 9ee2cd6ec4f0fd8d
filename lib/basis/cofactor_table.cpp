#include "basis/cofactor_table.hpp"

#include <algorithm>

#include "support/memory.hpp"

namespace tmesh {

CofactorTable::CofactorTable(const SplineSpace& space) : system_(space), tree_(space.mesh()), first_{0} {
    const std::span<const Layer> layers = system_.layers();
    const std::span<const Vertex> vertices = mesh().vertices();
    for (Index v = 0; v < vertices.size(); ++v) {
        const int count = (layers[system_.top_layer(v, Orientation::vertical)].order + 1) *
                          (layers[system_.top_layer(v, Orientation::horizontal)].order + 1);
        first_.push_back(first_.back() + static_cast<Index>(count));
    }
    require_memory(size(), sizeof(Cofactor), "the table of cofactors");
    cofactors_.reserve(size());
    const auto is_void = [&](Index x, Index y) { return tree_.hull({x, y, x + 1, y + 1}).count == 0; };
    for (Index v = 0; v < vertices.size(); ++v) {
        for (Index a = system_.top_layer(v, Orientation::vertical); a != no_index; a = layers[a].parent) {
            for (Index b = system_.top_layer(v, Orientation::horizontal); b != no_index;
                 b = layers[b].parent) {
                cofactors_.push_back({v, b, a});
            }
        }
        const Vertex& at = vertices[v];
        if (at.place == VertexPlace::hole_boundary && is_void(at.x, at.y) && !is_void(at.x - 1, at.y) &&
            !is_void(at.x, at.y - 1)) {
            hole_corners_.push_back(v);
        }
    }
    reaches_.reserve(layers.size());
    for (Index layer = 0; layer < layers.size(); ++layer) {
        reaches_.push_back(
            vertices[system_.vertices_on(layer).back()].knot(along(layers[layer].orientation)));
    }
}

Index CofactorTable::find(Index vertex, int a, int b) const {
    const int top_a = order(first_[vertex], Axis::x);
    const int top_b = order(first_[vertex], Axis::y);
    return a > top_a || b > top_b
               ? no_index
               : first_[vertex] + static_cast<Index>((top_a - a) * (top_b + 1) + top_b - b);
}

bool CofactorTable::spans(Index vertex, Orientation orientation, int multiplicity, Index to) const {
    const Index cofactor = orientation == Orientation::vertical ? find(vertex, multiplicity - 1, 0)
                                                                : find(vertex, 0, multiplicity - 1);
    return cofactor != no_index && reaches_[cofactors_[cofactor].layer(orientation)] >= to;
}

std::vector<Index> CofactorTable::hole_corners(const Cell& box) const {
    const std::span<const Vertex> vertices = mesh().vertices();
    std::vector<Index> found;
    for (auto corner =
             std::ranges::lower_bound(hole_corners_, box.x0, {}, [&](Index v) { return vertices[v].x; });
         corner != hole_corners_.end() && vertices[*corner].x < box.x1; ++corner) {
        if (box.y0 <= vertices[*corner].y && vertices[*corner].y < box.y1) {
            found.push_back(*corner);
        }
    }
    return found;
}

Cell box_of_cofactors(const CofactorTable& table, std::span<const Index> cofactors) {
    CellHull hull;
    for (const Index cofactor : cofactors) {
        const Vertex& vertex = table.vertex_of(cofactor);
        hull.add({1, {vertex.x, vertex.y, vertex.x, vertex.y}});
    }
    return hull.box;
}

RowPositions cofactor_positions(const CofactorTable& table) {
    RowPositions positions;
    positions.reserve(table.size());
    for (Index cofactor = 0; cofactor < table.size(); ++cofactor) {
        positions.push_back({table.vertex_of(cofactor).x, table.vertex_of(cofactor).y});
    }
    return positions;
}

}  // namespace tmesh
