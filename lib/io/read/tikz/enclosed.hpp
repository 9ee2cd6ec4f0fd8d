// Finds the domain of a drawing, which has lines but no boxes.
#pragma once

#include <vector>

#include "io/read/allowance.hpp"
#include "tmesh/mesh.hpp"

namespace tmesh::reading::tikz {

/// Rectangles whose sides are all drawn: the bounding one alone if it is among them. If the runs, which may
/// overlap, form a T-mesh, then their union is its domain. Each cell is paid from `cells`.
std::vector<Cell> enclosed_boxes(std::vector<Line> runs, Allowance& cells);

}  // namespace tmesh::reading::tikz
