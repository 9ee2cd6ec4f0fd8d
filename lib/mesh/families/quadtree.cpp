#include <algorithm>
#include <utility>

#include "mesh/families/pattern.hpp"

namespace tmesh::families {
namespace {

/// How many cells to split on each level, from the top down: nearly all at first, then 13 in 20.
std::vector<std::size_t> splits_by_level(std::size_t vertices, Index levels) {
    // A split adds some four vertices, and the deepest level holds 8 in 13 of the splits.
    std::vector<std::size_t> splits{std::max<std::size_t>(1, vertices * 2 / 13)};
    while (splits.back() > 1 && splits.size() < levels) {
        splits.push_back(splits.back() > 64 ? splits.back() * 5 / 13 : (splits.back() + 3) / 4);
    }
    std::reverse(splits.begin(), splits.end());
    return splits;
}

}  // namespace

Pattern quadtree_pattern(Index size, Index levels, Dice& dice) {
    require_grid(size, size);
    const std::vector<std::size_t> splits = splits_by_level(std::size_t{size} * size, levels);
    Index side = Index{1} << splits.size();
    // Where the levels run out before the root, they start from a grid.
    Index roots = 1;
    while (std::size_t{roots} * roots < splits.front() * 20 / 13) {
        ++roots;
    }
    Pattern pattern{roots * side, roots * side};
    std::vector<std::pair<Index, Index>> corners;
    for (Index i = 0; i < roots; ++i) {
        pattern.segments.push_back({Orientation::horizontal, i * side, 0, pattern.width});
        pattern.segments.push_back({Orientation::vertical, i * side, 0, pattern.height});
        for (Index j = 0; j < roots; ++j) {
            corners.emplace_back(i * side, j * side);
        }
    }
    for (const std::size_t count : splits) {
        dice.keep(corners, count);
        const Index half = side / 2;
        std::vector<std::pair<Index, Index>> quarters;
        for (const auto& [x, y] : corners) {
            pattern.segments.push_back({Orientation::horizontal, y + half, x, x + side});
            pattern.segments.push_back({Orientation::vertical, x + half, y, y + side});
            quarters.insert(quarters.end(), {{x, y}, {x + half, y}, {x, y + half}, {x + half, y + half}});
        }
        corners = std::move(quarters);
        side = half;
    }
    return pattern;
}

}  // namespace tmesh::families
