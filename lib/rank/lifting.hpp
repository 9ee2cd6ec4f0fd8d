// Lifts a kernel from one prime to Q by Dixon's p-adic method, which reuses one factorisation.
#pragma once

#include <optional>
#include <vector>

#include "rank/integer_matrix.hpp"
#include "rank/modular/multifrontal.hpp"

namespace tmesh {

/// Nonzero at its free column, and zero at all other free columns.
struct KernelVector {
    Index free_column = 0;
    std::vector<IntegerMatrix::Entry> entries;
};

/// One vector for each column without a pivot, each checked exactly against every row. None if the rank over
/// Q is larger than the elimination's, which must be of this matrix and have kept its factors.
std::optional<std::vector<KernelVector>> lift_kernel(const IntegerMatrix& matrix,
                                                     const Elimination& elimination, const PrimeField& field,
                                                     const Control& control);

}  // namespace tmesh
