// Exact elimination, as far as it makes a matrix no denser and its entries not much longer.
//
// Evenly spaced meshes are singular for local reasons, with small numbers, which this finds at once. Their
// kernels in echelon form can be dense and long, so lifting them is the slower way.
#pragma once

#include <vector>

#include "rank/integer_matrix.hpp"
#include "tmesh/control.hpp"

namespace tmesh {

/// The rank is the number of pivots plus the rank of the rest. A nonsingular submatrix of the rest, together
/// with the pivots, is a nonsingular submatrix of the whole.
struct Presolved {
    std::vector<Index> pivot_rows;
    std::vector<Index> pivot_columns;
    Submatrix rest;  ///< Has no empty row or column.
};

/// The matrix must store no zero.
Presolved presolve(IntegerMatrix matrix, const Control& control);

}  // namespace tmesh
