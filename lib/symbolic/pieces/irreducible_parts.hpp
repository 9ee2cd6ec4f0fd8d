// The block triangular form of a square system, without any search.
#pragma once

#include <vector>

#include "cofactor/subsystem.hpp"

namespace tmesh {

/// Square systems whose determinants multiply to that of the given one, up to sign. The layers of a line stay
/// together. The system must be square, and regular at some coordinates.
std::vector<Subsystem> irreducible_parts(const Subsystem& square);

}  // namespace tmesh
