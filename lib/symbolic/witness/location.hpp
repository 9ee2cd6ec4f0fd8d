// Admissible coordinates, some of which may be irrational.
#pragma once

#include <vector>

#include "symbolic/admissible/cone.hpp"
#include "symbolic/locus/moving_rows.hpp"

namespace tmesh {

/// A further irrational coordinate, as a polynomial in the first, with bounds on its value.
struct FollowingCoordinate {
    Index symbol;
    CurveCoordinate formula;
    RealRoot bounds;
};

/// A point of the whole order.
struct Location {
    Point point;
    /// If this is a symbol, it lies at the root instead of at its value in the point.
    Index irrational = no_index;
    Univariate polynomial{};
    RealRoot root{};
    /// These too lie elsewhere than in the point.
    std::vector<FollowingCoordinate> following{};

    [[nodiscard]] bool is_rational() const { return irrational == no_index; }
};

}  // namespace tmesh
