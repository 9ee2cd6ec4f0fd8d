// The proved rank of a matrix that can be made directly modulo a prime.
#pragma once

#include <functional>

#include "rank/integer_matrix.hpp"
#include "rank/rank.hpp"

namespace tmesh {

/// It should have at least as many rows as columns.
struct ImplicitMatrix {
    /// Its reduction modulo a prime. May throw UnluckyPrime.
    std::function<ModularMatrix(const PrimeField&)> modular;
    /// With its rows scaled. Called only if no bound closes the proof.
    std::function<IntegerMatrix()> exact;
    /// Whether the rank over Q is certainly at most this.
    std::function<bool(Index)> is_upper_bound;
    RowPositions positions;
};

ProvedRank proved_rank(const ImplicitMatrix& matrix, const Control& control = {});

}  // namespace tmesh
