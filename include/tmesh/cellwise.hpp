// Planar spaces with a degree for each cell, after Toshniwal, Mourrain and Hughes.
#pragma once

#include <string>
#include <vector>

#include "tmesh/dimension.hpp"

namespace tmesh {

/// The splines of a space whose two degrees are lower on some cells. Their smoothness stays that of the
/// space.
struct CellwiseSpace {
    SplineSpace space;
    /// By how much, for each of Mesh::cells(); or empty. Below degree 0, a spline is zero on the cell.
    std::vector<int> lowering{};

    /// Whether dimension(space) cannot answer for it: a cell is lowered, or a zero boundary has holes.
    [[nodiscard]] bool is_beyond_layers() const;
};

/// A dimension that does not split into a base and a homology.
struct PlainDimension {
    Count value = 0;
    /// The arguments that closed the proof, for a reader.
    std::string proof;
};

/// As for a SplineSpace. The method is `automatic` or `definition`; another is an InputError.
PlainDimension dimension(const CellwiseSpace& space, Method method = Method::automatic,
                         const Control& control = {});

}  // namespace tmesh
