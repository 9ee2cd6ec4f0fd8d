// Tells markers and pointers from the lines of a mesh.
#pragma once

#include "io/read/allowance.hpp"
#include "io/read/tikz/runs.hpp"

namespace tmesh::reading::tikz {

/// A marker or a tick is at least this many times smaller than what it is drawn on.
inline constexpr int smallness = 5;

/// Removes the small closed figures that cannot be cells, and returns their boxes.
std::vector<Rectangle> remove_markers(RankedStrokes& strokes, const Drawing& drawing,
                                      std::vector<Aside>& asides);

/// Removes the arrows, except those that join two lines of the mesh and those on which a line must end.
void remove_pointers(RankedStrokes& strokes, const Drawing& drawing, const Allowance& cells,
                     std::vector<Aside>& asides);

}  // namespace tmesh::reading::tikz
