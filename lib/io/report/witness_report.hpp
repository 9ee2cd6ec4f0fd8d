// What det, verify and stability report alike.
#pragma once

#include <string>
#include <vector>

#include "io/text/json.hpp"
#include "tmesh/spline_space.hpp"
#include "tmesh/witness.hpp"

namespace tmesh {

/// An object from name to value.
Json coordinates_json(const std::vector<NamedCoordinate>& coordinates);
Json algebraic_json(const AlgebraicNumber& number);
Json witness_json(const Witness& witness, const SplineSpace& space);
Json witness_json(const IrrationalWitness& witness);

}  // namespace tmesh
