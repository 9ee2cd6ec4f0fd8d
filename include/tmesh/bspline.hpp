// Tensor-product B-splines, by their knots.
#pragma once

#include <string>
#include <vector>

#include "tmesh/error.hpp"
#include "tmesh/rational.hpp"

namespace tmesh {

/// Each vector holds degree + 2 knots that do not decrease, with the first below the last.
struct BSpline {
    std::vector<Rational> x;
    std::vector<Rational> y;
};

/// A B-spline that a file lists or implies.
struct ListedFunction {
    std::string id;  ///< As the file calls it.
    BSpline spline;
    SourceLine line = 0;
};

}  // namespace tmesh
