#include "rank/block_triangular.hpp"

#include <boost/dynamic_bitset.hpp>

namespace tmesh {

std::optional<std::vector<SquareBlock>> irreducible_blocks(
    Index order, const std::function<bool(Index, Index)>& has_entry) {
    std::vector<Index> row_of(order, no_index);
    std::vector<bool> seen;
    const std::function<bool(Index)> augment = [&](Index row) {
        for (Index column = 0; column < order; ++column) {
            if (!seen[column] && has_entry(row, column)) {
                seen[column] = true;
                if (row_of[column] == no_index || augment(row_of[column])) {
                    row_of[column] = row;
                    return true;
                }
            }
        }
        return false;
    };
    for (Index row = 0; row < order; ++row) {
        seen.assign(order, false);
        if (!augment(row)) {
            return std::nullopt;
        }
    }
    // With the matching on the diagonal, a block is a set of columns that all reach one another.
    std::vector<boost::dynamic_bitset<>> reaches(order, boost::dynamic_bitset<>(order));
    for (Index i = 0; i < order; ++i) {
        for (Index j = 0; j < order; ++j) {
            reaches[i][j] = has_entry(row_of[i], j);
        }
    }
    for (Index via = 0; via < order; ++via) {
        for (boost::dynamic_bitset<>& from : reaches) {
            if (from[via]) {
                from |= reaches[via];
            }
        }
    }
    std::vector<SquareBlock> blocks;
    seen.assign(order, false);
    for (Index i = 0; i < order; ++i) {
        if (seen[i]) {
            continue;
        }
        blocks.emplace_back();
        for (Index j = i; j < order; ++j) {
            if (reaches[i][j] && reaches[j][i]) {
                seen[j] = true;
                blocks.back().rows.push_back(row_of[j]);
                blocks.back().columns.push_back(j);
            }
        }
    }
    return blocks;
}

}  // namespace tmesh
