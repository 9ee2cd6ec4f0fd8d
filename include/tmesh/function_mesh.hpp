// The mesh on which some B-splines live. For T-splines that is more than their T-mesh.
#pragma once

#include <span>

#include "tmesh/bspline.hpp"
#include "tmesh/mesh.hpp"

namespace tmesh {

/// The mesh with each knot line of each function, as far as it lies in the domain, and at its multiplicity.
/// Where a face is then not a rectangle, horizontal lines go on to the next vertical one. Names are kept.
/// Throws InputError for a function whose knots decrease or are all equal, and beyond tmesh/limits.hpp.
Mesh extended_mesh(const Mesh& mesh, std::span<const ListedFunction> functions);

/// The same without a mesh. The domain is the union of the supports; or, if that is pinched or in several
/// pieces, the rectangle around them. There must be a function.
Mesh implied_mesh(std::span<const ListedFunction> functions);

}  // namespace tmesh
