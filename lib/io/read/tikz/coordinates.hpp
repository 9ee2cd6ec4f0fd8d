// What stands in the parentheses of a TikZ coordinate.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>

#include "io/read/tikz/geometry.hpp"
#include "io/read/tikz/math.hpp"

namespace tmesh::reading::tikz {

/// The coordinate system in force. Lengths are in points.
struct Frame {
    Transform to_canvas{};
    /// What a bare 1 means on each axis.
    Point unit{centimetre(), centimetre()};
    Doubts* doubts = nullptr;
};

struct NamedPoint {
    /// On the canvas; none where tmesh could not place it.
    std::optional<Point> centre;
    /// Whether its anchors all coincide.
    bool is_coordinate;
};

using NamedPoints = std::map<std::string, NamedPoint, std::less<>>;

/// The point before Frame::to_canvas. Throws InputError unless it is known exactly.
Point locate(std::string_view coordinate, const Frame& frame, const NamedPoints& names);

inline void require_modest(const Point& point) {
    require_modest(point.x);
    require_modest(point.y);
}

/// How many left turns of 90 degrees an angle is, from 0 to 3. Throws InputError for other angles.
int quarter_turns(std::string_view angle);

}  // namespace tmesh::reading::tikz
