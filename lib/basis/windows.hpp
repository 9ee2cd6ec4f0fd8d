// The rectangles in which to look for splines.
#pragma once

#include <array>
#include <vector>

#include "basis/cofactor_table.hpp"
#include "tmesh/control.hpp"

namespace tmesh {

/// Overlapping windows at every scale, by increasing number of cells; the last is the whole mesh. On an even
/// mesh each scale covers it four times, and any rectangle lies in a window a few times its size.
std::vector<CellHull> growing_windows(const CellTree& tree, const Control& control);

/// The table must outlive it.
class WindowContents {
public:
    explicit WindowContents(const CofactorTable& table);

    /// The cofactors at the corners of the cells that overlap a box, if they lie in it; increasing.
    [[nodiscard]] std::vector<Index> of(const Cell& box) const;

private:
    const CofactorTable& table_;
    /// The vertices of each cell.
    std::vector<std::array<Index, 4>> corners_;
};

}  // namespace tmesh
