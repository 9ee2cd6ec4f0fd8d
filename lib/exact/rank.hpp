// Rank and kernel of a sparse rational matrix, proved over Q.
#pragma once

#include <functional>
#include <string_view>
#include <vector>

#include "exact/dissection.hpp"
#include "tmesh/control.hpp"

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

/// A matrix that is dear to write out in rationals. It should have at least as many rows as columns.
struct ImplicitMatrix {
    /// Its reduction modulo a prime. May throw UnluckyPrime.
    std::function<ModularMatrix(const PrimeField&)> modular;
    /// Called only if no bound closes the proof.
    std::function<RationalMatrix()> exact;
    /// Whether the rank over Q is certainly at most this.
    std::function<bool(Index)> is_upper_bound;
    RowPositions positions;
};

/// No result here depends on the number of threads.
ProvedRank proved_rank(const ImplicitMatrix& matrix, const Control& control = {});
ProvedRank proved_rank(const RationalMatrix& matrix, const Control& control = {});

/// Its rows are a basis of {x : matrix x = 0}, with only nonzero entries stored. Each row holds a 1 in a
/// column where all other rows are zero.
RationalMatrix kernel_basis(const RationalMatrix& matrix, const Control& control = {});

}  // namespace tmesh
