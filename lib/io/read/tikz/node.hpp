// Nodes are labels and dots, but they also name points.
#pragma once

#include "io/read/tikz/path.hpp"
#include "io/read/tikz/placement.hpp"

namespace tmesh::reading::tikz {

struct Node {
    /// Empty if it has none.
    std::string name;
    bool is_coordinate;
    Placement placement;
};

/// Takes what follows `node` or `coordinate` in a path. Throws InputError for a node that may draw a cell.
Node take_node(std::string_view& path, bool is_coordinate, const Graphics& graphics, Picture& picture);

/// Records its name. `on_path` is as for Placement::centre().
void name_point(const Node& node, const std::optional<Point>& on_path, NamedPoints& names);

}  // namespace tmesh::reading::tikz
