// Sets of cells in a grid that is too large to store.
#pragma once

#include <span>
#include <vector>

#include "io/read/allowance.hpp"
#include "tmesh/index.hpp"

namespace tmesh::reading {

/// The cells x0..x1-1 by y0..y1-1. Not empty, and no index is negative.
struct Block {
    Count x0;
    Count y0;
    Count x1;
    Count y1;

    /// The cells of the grid of twice the spacing that the block touches.
    [[nodiscard]] Block parents() const { return {x0 / 2, y0 / 2, (x1 + 1) / 2, (y1 + 1) / 2}; }
    [[nodiscard]] Block children() const { return {2 * x0, 2 * y0, 2 * x1, 2 * y1}; }
};

class Region {
public:
    Region() = default;

    /// The union. Each of its cells costs `price`; however the blocks overlap, the time follows that cost.
    Region(std::span<const Block> blocks, Allowance& allowance, std::size_t price);

    /// Disjoint, as wide as they can be, and sorted by (y0, x0). Blocks that share a row share all rows.
    [[nodiscard]] std::span<const Block> blocks() const { return blocks_; }
    [[nodiscard]] bool contains(const Block& block) const;

private:
    std::vector<Block> blocks_;
};

}  // namespace tmesh::reading
