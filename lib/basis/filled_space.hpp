// Continues a mesh across its notches and holes.
#pragma once

#include <optional>

#include "basis/cofactor_table.hpp"

namespace tmesh {

/// A space on the bounding rectangle, with the same knots, whose splines restrict to splines of the given
/// one. Its B-splines can turn a reentrant corner, which those of the mesh itself cannot. None if the domain
/// is a rectangle, or so thin that the new mesh would be many times larger.
std::optional<SplineSpace> filled_space(const CofactorTable& table);

}  // namespace tmesh
