// The rank of a sparse matrix modulo a prime, and the systems that its factors solve.
#pragma once

#include <vector>

#include "rank/modular/multifrontal.hpp"

namespace tmesh {

/// The rank is certainly no more than the true one modulo the prime. It is less with a chance of about 1/p,
/// and only for very tall matrices, of which a sample is eliminated and the rest checked at a random vector.
Elimination eliminate(const ModularMatrix& matrix, std::span<const RowPosition> positions,
                      const PrimeField& field, Factors factors, const Control& control);

/// With Factors::keep. On entry x holds the free columns' values; this fills in the pivot columns so that
/// matrix x = b on the pivot rows. Each column of b and x is a system of its own. It overwrites b.
void solve(const Elimination& elimination, const DenseView& b, const DenseView& x, const PrimeField& field);
/// The same for the pivots of some fronts only, which must be all those of one part.
void solve(std::span<const Front> fronts, const DenseView& b, const DenseView& x, const PrimeField& field);

/// With Factors::keep: which columns, or rows, take part in a linear dependence. Each is missed with a chance
/// of about 1/p, so use these to choose what to prove and never as a proof.
std::vector<bool> dependent_columns(const ModularMatrix& matrix, const Elimination& elimination,
                                    const PrimeField& field);
std::vector<bool> dependent_rows(const ModularMatrix& matrix, const Elimination& elimination,
                                 const PrimeField& field);

}  // namespace tmesh
