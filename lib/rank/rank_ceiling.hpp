// Bounds a rank over Q from above.
#pragma once

#include "rank/integer_matrix.hpp"
#include "rank/modular/multifrontal.hpp"

namespace tmesh {

struct RankCeiling {
    Index bound = 0;
    bool lifted = false;  ///< Whether it took kernel vectors, or only counting.
};

/// The prime guides the search. The bound holds whatever it is, and is the rank unless the prime is unlucky.
RankCeiling rank_ceiling(const IntegerMatrix& matrix, const RowPositions& positions, const PrimeField& field,
                         const Control& control);

/// The same, from the matrix's reduction and its elimination with the factors kept.
RankCeiling rank_ceiling(const IntegerMatrix& matrix, const RowPositions& positions,
                         const ModularMatrix& modular, const Elimination& elimination,
                         const PrimeField& field, const Control& control);

}  // namespace tmesh
