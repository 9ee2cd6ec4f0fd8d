// The rectangles in which to look for splines.
#pragma once

#include <vector>

#include "basis/cell_tree.hpp"
#include "tmesh/control.hpp"

namespace tmesh {

/// Overlapping windows at every scale, by increasing number of cells; the last is the whole mesh. On an even
/// mesh each scale covers it four times, and any rectangle lies in a window a few times its size.
std::vector<Cell> growing_windows(const CellTree& tree, const Control& control);

}  // namespace tmesh
