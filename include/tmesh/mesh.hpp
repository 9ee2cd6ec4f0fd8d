// A validated T-mesh. Coordinates are indices into two sorted knot tables.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "tmesh/index.hpp"
#include "tmesh/rational.hpp"

namespace tmesh {

enum class Axis : std::uint8_t { x, y };
enum class Orientation : std::uint8_t { horizontal, vertical };

/// The axis that varies on a line.
constexpr Axis along(Orientation orientation) {
    return orientation == Orientation::horizontal ? Axis::x : Axis::y;
}

/// The axis that is constant on a line.
constexpr Axis across(Orientation orientation) {
    return orientation == Orientation::horizontal ? Axis::y : Axis::x;
}

constexpr Orientation perpendicular(Orientation orientation) {
    return orientation == Orientation::horizontal ? Orientation::vertical : Orientation::horizontal;
}

/// A maximal straight run of edges. On a rectangle it is a side or an l-edge; beside a notch or a hole
/// it can be partly boundary and partly interior.
struct Line {
    Orientation orientation;
    Index position;  ///< Knot on the axis across.
    Index from;      ///< Knots on the axis along; from < to.
    Index to;
};

/// By how many ends lie on the boundary: two, one or none.
enum class LEdgeKind : std::uint8_t { cross_cut, ray, t_edge };

/// A maximal interior part of a line. A T l-edge is always its whole line.
struct LEdge {
    Index line;
    Index from;  ///< Knots on the axis along; from < to.
    Index to;
    LEdgeKind kind;
};

enum class VertexPlace : std::uint8_t { interior, outer_boundary, hole_boundary };

/// The point that one horizontal and one vertical line share.
struct Vertex {
    Index x;  ///< Knots.
    Index y;
    Index horizontal;  ///< Lines.
    Index vertical;
    VertexPlace place;

    [[nodiscard]] Index knot(Axis axis) const { return axis == Axis::x ? x : y; }
    [[nodiscard]] Index line(Orientation orientation) const {
        return orientation == Orientation::horizontal ? horizontal : vertical;
    }
};

/// Knots of a rectangle: x0 < x1 and y0 < y1.
struct Cell {
    Index x0;
    Index y0;
    Index x1;
    Index y1;

    friend bool operator==(const Cell&, const Cell&) = default;
};

/// The multiplicity of an edge as it was given: from 1 to limits::degree + 1, or `on_boundary`.
using Multiplicity = std::uint8_t;
inline constexpr Multiplicity on_boundary = 255;

struct NamedCoordinate {
    std::string name;
    Rational value;
};

/// A partition of a connected domain into rectangles. Made by MeshBuilder or read_mesh().
/// It never changes, copies share their data, and any number of threads may use it at once.
/// Spans and references stay valid while a copy lives.
class Mesh {
public:
    /// The distinct positions of the lines that cross this axis, increasing.
    [[nodiscard]] std::span<const Rational> knots(Axis axis) const;

    /// Horizontal lines first; each orientation sorted by (position, from).
    [[nodiscard]] std::span<const Line> lines() const;
    /// In the order of their lines.
    [[nodiscard]] std::span<const LEdge> l_edges() const;
    /// Interior and boundary vertices, sorted by (x, y).
    [[nodiscard]] std::span<const Vertex> vertices() const;
    /// Sorted by (x0, y0).
    [[nodiscard]] std::span<const Cell> cells() const;
    /// The boxes as they were given. Their union is the domain.
    [[nodiscard]] std::span<const Cell> boxes() const;
    [[nodiscard]] Index holes() const;

    /// The vertices of a line, from its lower end up.
    [[nodiscard]] std::span<const Index> vertices_on(Index line) const;
    /// Entry i belongs to the edge between vertices i and i + 1 of the line.
    [[nodiscard]] std::span<const Multiplicity> multiplicities(Index line) const;
    /// The value of the line's constant coordinate.
    [[nodiscard]] const Rational& position(Index line) const;

    /// Every name that was declared, in the order given.
    [[nodiscard]] std::span<const NamedCoordinate> names(Axis axis) const;
    /// The name by which the line's position was given, else the first with its value, else empty.
    [[nodiscard]] std::string_view name(Index line) const;

    /// These search in logarithmic time, and give no_index when there is none.
    [[nodiscard]] Index find_knot(Axis axis, const Rational& value) const;
    /// The line at knot `position` that holds knot `point` of the axis along it, ends included.
    [[nodiscard]] Index find_line(Orientation orientation, Index position, Index point) const;
    [[nodiscard]] Index find_vertex(Index x, Index y) const;

    struct Data;
    explicit Mesh(std::shared_ptr<const Data> data) : data_(std::move(data)) {}

private:
    std::shared_ptr<const Data> data_;
};

/// The same topology and multiplicities with line i at positions[i]; no names. Its lines may be numbered
/// differently. Throws InputError unless the vertices of every line keep their order.
Mesh move_lines(const Mesh& mesh, std::span<const Rational> positions);

}  // namespace tmesh
