// The lines of a drawing that enclose something.
#pragma once

#include "io/read/allowance.hpp"
#include "io/read/tikz/line_set.hpp"

namespace tmesh::reading::tikz {

/// A plane graph without its bridges: the edges that have the same face on both sides.
struct Skeleton {
    LineSet lines;
    /// For each line, its connected part. Parts are numbered from 0.
    std::vector<Index> part_of;
    Index parts = 0;
};

/// Throws Overdrawn if the lines cross so often that `cells` cannot pay for their cells.
Skeleton skeleton_of(const LineSet& lines, const Allowance& cells);

}  // namespace tmesh::reading::tikz
