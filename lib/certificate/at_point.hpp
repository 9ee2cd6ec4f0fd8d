// The proof of the dimension at one point.
#pragma once

#include "certificate/contents.hpp"
#include "symbolic/witness/location.hpp"

namespace tmesh {

/// The point has a value for each symbol. The two bounds are equal.
PointProof rational_point_proof(const LayerSystem& system, const Symbols& symbols, const Point& point,
                                const Control& control);

/// The lower bound is the dimension there.
PointProof irrational_point_proof(const LayerSystem& system, const Symbols& symbols, const Location& location,
                                  const Control& control);

}  // namespace tmesh
