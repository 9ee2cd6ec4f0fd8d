// What one picture draws.
#pragma once

#include <map>
#include <memory>
#include <string>
#include <vector>

#include "io/read/tikz/geometry.hpp"
#include "tmesh/error.hpp"

namespace tmesh::reading::tikz {

struct Pen {
    std::string colour{};
    /// Dashed, dotted or help lines.
    bool auxiliary = false;
    bool arrow = false;

    friend bool operator==(const Pen&, const Pen&) = default;
};

/// A straight one.
struct Stroke {
    Point from;
    Point to;
    std::shared_ptr<const Rectangle> clip;
    SourceLine line;
    Pen pen{};
};

/// The strokes from `first` to before `end`, drawn without lifting the pen.
struct Figure {
    Rectangle box;
    std::size_t first;
    std::size_t end;
};

/// Something drawn that is not a line of a mesh.
struct Aside {
    /// Such as "a curve".
    std::string_view what;
    SourceLine line;
    /// Those that are known, if it could be a side of the domain.
    std::vector<Point> ends{};
};

/// The bounding box of an opaque fill.
struct Cover {
    Rectangle box;
    /// How many strokes were drawn before it.
    std::size_t strokes;
    bool white;
    SourceLine line;
};

/// On the canvas.
struct Drawing {
    std::vector<Stroke> strokes;
    /// The closed figures.
    std::vector<Figure> outlines;
    std::vector<Aside> asides;
    std::vector<Cover> covers;
    /// The length that is 1 in the mesh, on each axis.
    Point unit;
    /// Whether a grid has TikZ's own step, and the coordinates another unit.
    bool step_is_no_unit = false;
    /// With the first line of each. They matter only if the drawing is a T-mesh.
    std::map<std::string, SourceLine> warnings;
};

}  // namespace tmesh::reading::tikz
