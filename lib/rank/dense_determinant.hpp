// The determinant of a rational matrix, by FLINT. It cannot be interrupted.
#pragma once

#include "exact/sparse_matrix.hpp"
#include "tmesh/rational.hpp"

namespace tmesh {

/// The matrix must be square.
Rational dense_determinant(const SparseMatrix<Rational>& matrix);

}  // namespace tmesh
