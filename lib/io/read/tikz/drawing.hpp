// The straight lines of one picture, and the T-mesh that they form.
#pragma once

#include <map>
#include <memory>
#include <string>
#include <vector>

#include "io/read/allowance.hpp"
#include "io/read/formats.hpp"
#include "io/read/tikz/geometry.hpp"

namespace tmesh::reading::tikz {

struct Stroke {
    Point from;
    Point to;
    std::shared_ptr<const Rectangle> clip;
    SourceLine line;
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
    std::vector<Cover> covers;
    /// The length that is 1 in the mesh, on each axis.
    Point unit;
    /// With the first line of each. They matter only if the drawing is a T-mesh.
    std::map<std::string, SourceLine> warnings;
};

/// The domain is what the lines enclose; no side is added. Throws InputError when they form no T-mesh.
/// The mesh's cells are paid from `cells`.
Patch patch_of(const Drawing& drawing, const Source& source, SourceLine line, Allowance& cells);

}  // namespace tmesh::reading::tikz
