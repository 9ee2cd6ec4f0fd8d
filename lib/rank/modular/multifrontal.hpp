// Sparse elimination modulo a prime, for matrices of any shape and rank.
//
// The rows are split recursively. Going back up, each part stacks what its halves left into a dense front,
// and eliminates the columns that have no entry outside the part. A front holds all remaining rows of those
// columns, so a column without a pivot is free for good and no pivot is ever postponed.
#pragma once

#include <memory>
#include <vector>

#include "rank/modular/dense_lu.hpp"
#include "rank/modular/dissection.hpp"

namespace tmesh {

/// What one front keeps for solving. Rows and columns have the numbers of the whole matrix.
struct Front {
    std::vector<Index> rows;     ///< Pivot rows first.
    std::vector<Index> columns;  ///< Pivot columns first.
    DenseMatrix pivots;          ///< The pivot columns as eliminate_dense() leaves them.
    DenseMatrix upper;           ///< The pivot rows of the other columns.
};

/// A column without a pivot. It depends only on the pivot columns of fronts[first_front..end_front).
struct FreeColumn {
    Index column;
    Index first_front;
    Index end_front;
};

struct Elimination {
    /// They select a largest submatrix that is nonsingular modulo the prime.
    std::vector<Index> pivot_rows;
    std::vector<Index> pivot_columns;
    /// Children before parents; empty unless Factors::keep.
    std::vector<Front> fronts;
    /// With Factors::keep: all of them, in the order in which they were found.
    std::vector<FreeColumn> free_columns;

    [[nodiscard]] Index rank() const { return static_cast<Index>(pivot_rows.size()); }
};

enum class Factors { drop, keep };

/// Eliminates the given rows. The result does not depend on the number of threads.
Elimination eliminate_rows(const ModularMatrix& matrix, std::vector<Index> rows,
                           std::span<const RowPosition> positions, const PrimeField& field, Factors factors,
                           const Control& control);

}  // namespace tmesh
