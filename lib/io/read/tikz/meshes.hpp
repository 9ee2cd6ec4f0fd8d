// Finds the T-meshes in a drawing.
#pragma once

#include "io/read/allowance.hpp"
#include "io/read/formats.hpp"
#include "io/read/tikz/drawing.hpp"

namespace tmesh::reading::tikz {

/// A patch for each connected part, in the order of drawing. Its domain is what the lines enclose; no side is
/// added. What is left out gets a note. Throws InputError when a part is not a T-mesh, or a stroke that is
/// not in one could be meant to be. The cells are paid from `cells`.
std::vector<Patch> patches_of(const Drawing& drawing, const Source& source, SourceLine line,
                              Allowance& cells);

}  // namespace tmesh::reading::tikz
