// What a Mesh holds.
#pragma once

#include <array>

#include "tmesh/mesh.hpp"

namespace tmesh {

/// Two of a thing, one for each Axis or each Orientation.
template <class Key, class Value>
struct PairBy {
    std::array<Value, 2> values{};

    Value& operator[](Key key) { return values[static_cast<std::size_t>(key)]; }
    const Value& operator[](Key key) const { return values[static_cast<std::size_t>(key)]; }
};

struct Mesh::Data {
    PairBy<Axis, std::vector<Rational>> knots;
    PairBy<Axis, std::vector<NamedCoordinate>> names;
    std::vector<Line> lines;
    std::vector<Index> line_names;  ///< Into the names of the axis across, or no_index.
    std::vector<LEdge> l_edges;
    std::vector<Vertex> vertices;
    std::vector<Cell> cells;
    std::vector<Cell> boxes;
    Index holes = 0;

    /// Line i has stops[starts[i]..starts[i + 1]). Each stop is a vertex with the edge that follows it.
    /// LayerSystem relies on all stops being one array.
    std::vector<Index> starts;
    std::vector<Index> stops;
    std::vector<Multiplicity> multiplicities;

    [[nodiscard]] std::span<const Index> vertices_on(Index line) const {
        return std::span(stops).subspan(starts[line], starts[line + 1] - starts[line]);
    }
};

}  // namespace tmesh
