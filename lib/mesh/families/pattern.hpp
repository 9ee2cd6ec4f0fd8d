// The shapes of the families, on a grid of unit squares and before any spacing.
#pragma once

#include <vector>

#include "mesh/families/dice.hpp"
#include "tmesh/spline_space.hpp"

namespace tmesh::families {

/// Segments inside the box from (0, 0) to (width, height). They may overlap.
struct Pattern {
    Index width;
    Index height;
    std::vector<Line> segments{};
};

/// Throws InputError unless a full grid of this many cells a side is within limits::vertices.
void require_grid(std::uint64_t width, std::uint64_t height);

Pattern tensor_pattern(Index size);
/// With at most this many levels of splitting.
Pattern quadtree_pattern(Index size, Index levels, Dice& dice);
Pattern patch_pattern(Index size);
Pattern pinwheel_pattern(Index copies, Degree degree);
Pattern random_pattern(Index size, Degree degree, Dice& dice);
Pattern tangle_pattern(Index size, Degree degree, Dice& dice);

/// A line is cut every 2d + 2 vertices, say, for {2, 2}; the next line's cuts come `stagger` vertices sooner.
struct WeavePeriod {
    Index per_degree;
    Index constant;

    [[nodiscard]] Index at(int degree) const { return per_degree * static_cast<Index>(degree) + constant; }
};

Pattern weave_pattern(Index size, Degree degree, WeavePeriod period, Index stagger);
Pattern random_weave_pattern(Index size, Degree degree, Dice& dice);

}  // namespace tmesh::families
