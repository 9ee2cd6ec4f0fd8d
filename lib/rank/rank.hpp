// Rank and kernel of a sparse rational matrix, proved over Q.
#pragma once

#include <string_view>
#include <vector>

#include "exact/sparse_matrix.hpp"
#include "tmesh/control.hpp"
#include "tmesh/rational.hpp"

namespace tmesh {

using RationalMatrix = SparseMatrix<Rational>;

/// A rank modulo a prime bounds the rank over Q from below. This names the upper bound that it met.
enum class RankProof {
    full_rank,          ///< The matrix's size.
    known_bound,        ///< One that the caller vouches for.
    exact_elimination,  ///< No prime was needed.
    structure,          ///< The sizes of the blocks that remain without some rows and columns.
    lifted_kernel,      ///< Kernel vectors lifted to Q and checked exactly.
};

std::string_view describe(RankProof proof);

/// With a nonsingular submatrix of that order; both lists increase.
struct ProvedRank {
    Index rank = 0;
    RankProof proof = RankProof::full_rank;
    std::vector<Index> rows;
    std::vector<Index> columns;
};

/// No result here depends on the number of threads.
ProvedRank proved_rank(const RationalMatrix& matrix, const Control& control = {});

/// Its rows are a basis of {x : matrix x = 0}, with only nonzero entries stored. Each row holds a 1 in a
/// column where all other rows are zero.
RationalMatrix kernel_basis(const RationalMatrix& matrix, const Control& control = {});

}  // namespace tmesh
