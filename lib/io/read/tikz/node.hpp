// Nodes are labels and dots, but they also name points.
#pragma once

#include "io/read/tikz/path.hpp"

namespace tmesh::reading::tikz {

/// Takes what follows `node` or `coordinate` in a path, and records its name. `here` is the path's point
/// before the transformation, if it is known. Throws InputError for a node that may draw a cell.
void take_node(std::string_view& path, bool is_coordinate, std::optional<Point> here,
               const Graphics& graphics, Picture& picture);

}  // namespace tmesh::reading::tikz
