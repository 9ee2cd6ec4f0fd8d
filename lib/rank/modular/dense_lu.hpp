// Gaussian elimination of a dense matrix modulo a prime.
#pragma once

#include <span>
#include <vector>

#include "rank/modular/dense_matrix.hpp"
#include "tmesh/control.hpp"
#include "tmesh/index.hpp"

namespace tmesh {

/// Step i exchanges rows i and swaps[i]. There is one step for each pivot.
using RowSwaps = std::vector<Index>;

/// Eliminates with pivots from the first `candidates` columns, and moves the k pivot columns to the front.
/// They then hold L below the diagonal (whose own diagonal is 1), U above it, and the inverses of U's
/// diagonal on it. The other columns hold U in the first k rows and the Schur complement below.
RowSwaps eliminate_dense(const DenseView& matrix, std::size_t candidates, const PrimeField& field,
                         const Control& control);

void swap_rows(const DenseView& matrix, std::span<const Index> swaps);

/// Does to further columns, whose rows are already swapped, what the elimination did to the others.
void apply_lower(const DenseView& pivots, const DenseView& columns, const PrimeField& field);

/// b = U^-1 b, for the square top of the pivot columns.
void solve_upper(const DenseView& pivots, const DenseView& b, const PrimeField& field);

}  // namespace tmesh
