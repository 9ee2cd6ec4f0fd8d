// The finest block triangular form of a square pattern.
#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "tmesh/index.hpp"

namespace tmesh {

struct SquareBlock {
    std::vector<Index> rows;
    std::vector<Index> columns;
};

/// The determinant is the product of the blocks' determinants, up to sign. None if the pattern forces it to
/// be zero. Takes cubic time, for small matrices with costly entries.
std::optional<std::vector<SquareBlock>> irreducible_blocks(
    Index order, const std::function<bool(Index, Index)>& has_entry);

}  // namespace tmesh
