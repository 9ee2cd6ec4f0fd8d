#include <algorithm>
#include <utility>

#include "mesh/families/pattern.hpp"

namespace tmesh::families {
namespace {

/// How many cells to split on each level, from the root down: nearly all at first, then 13 in 20.
std::vector<std::size_t> splits_by_level(std::size_t vertices) {
    // A split adds some four vertices, and the deepest level holds 8 in 13 of the splits.
    std::vector<std::size_t> splits{std::max<std::size_t>(1, vertices * 2 / 13)};
    while (splits.back() > 1) {
        splits.push_back(splits.back() > 64 ? splits.back() * 5 / 13 : (splits.back() + 3) / 4);
    }
    std::reverse(splits.begin(), splits.end());
    return splits;
}

}  // namespace

Pattern quadtree_pattern(Index size, Dice& dice) {
    require_grid(size, size);
    const std::vector<std::size_t> splits = splits_by_level(std::size_t{size} * size);
    Index side = Index{1} << splits.size();
    Pattern pattern{side, side};
    std::vector<std::pair<Index, Index>> corners{{0, 0}};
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
