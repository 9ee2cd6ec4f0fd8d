// Finds the domain of a drawing, which has lines but no boxes.
#pragma once

#include <vector>

#include "io/read/allowance.hpp"
#include "io/read/tikz/line_set.hpp"

namespace tmesh::reading::tikz {

/// Rectangles whose sides are all drawn: the bounding one alone if it is among them. If the lines
/// form a T-mesh, then their union is its domain. Each cell is paid from `cells`.
std::vector<Cell> enclosed_boxes(const LineSet& lines, Allowance& cells);

}  // namespace tmesh::reading::tikz
