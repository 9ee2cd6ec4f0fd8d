#include "tmesh/mesh.hpp"

#include <algorithm>
#include <tuple>

#include "mesh/mesh_data.hpp"

namespace tmesh {

std::span<const Rational> Mesh::knots(Axis axis) const {
    return data_->knots[axis];
}

std::span<const Line> Mesh::lines() const {
    return data_->lines;
}

std::span<const LEdge> Mesh::l_edges() const {
    return data_->l_edges;
}

std::span<const Vertex> Mesh::vertices() const {
    return data_->vertices;
}

std::span<const Cell> Mesh::cells() const {
    return data_->cells;
}

std::span<const Cell> Mesh::boxes() const {
    return data_->boxes;
}

Index Mesh::holes() const {
    return data_->holes;
}

std::span<const Index> Mesh::vertices_on(Index line) const {
    return data_->vertices_on(line);
}

std::span<const Multiplicity> Mesh::multiplicities(Index line) const {
    return std::span(data_->multiplicities).subspan(data_->starts[line], vertices_on(line).size() - 1);
}

const Rational& Mesh::position(Index line) const {
    const Line& found = data_->lines[line];
    return data_->knots[across(found.orientation)][found.position];
}

std::span<const NamedCoordinate> Mesh::names(Axis axis) const {
    return data_->names[axis];
}

std::string_view Mesh::name(Index line) const {
    const Index name = data_->line_names[line];
    if (name == no_index) {
        return {};
    }
    return data_->names[across(data_->lines[line].orientation)][name].name;
}

Index Mesh::find_knot(Axis axis, const Rational& value) const {
    const std::span<const Rational> table = knots(axis);
    const auto found = std::lower_bound(table.begin(), table.end(), value);
    return found != table.end() && *found == value ? static_cast<Index>(found - table.begin()) : no_index;
}

Index Mesh::find_line(Orientation orientation, Index position, Index point) const {
    const std::span<const Line> table = lines();
    const auto found = std::partition_point(table.begin(), table.end(), [&](const Line& line) {
        return std::tie(line.orientation, line.position, line.to) < std::tie(orientation, position, point);
    });
    const bool holds = found != table.end() && found->orientation == orientation &&
                       found->position == position && found->from <= point;
    return holds ? static_cast<Index>(found - table.begin()) : no_index;
}

Index Mesh::find_vertex(Index x, Index y) const {
    const std::span<const Vertex> table = vertices();
    const auto found = std::partition_point(table.begin(), table.end(), [&](const Vertex& vertex) {
        return std::tie(vertex.x, vertex.y) < std::tie(x, y);
    });
    const bool holds = found != table.end() && found->x == x && found->y == y;
    return holds ? static_cast<Index>(found - table.begin()) : no_index;
}

}  // namespace tmesh
