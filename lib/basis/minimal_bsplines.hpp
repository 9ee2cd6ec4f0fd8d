// The B-splines of minimal support: all their knot lines are in the mesh, and no other line traverses them.
#pragma once

#include <vector>

#include "basis/tensor_bspline.hpp"
#include "tmesh/control.hpp"

namespace tmesh {

/// All of them, with factors from `factors`, whose mesh must have the same knots. Those that start at one
/// cofactor are nested. The innermost of each come first, and are independent unless a hole cuts them; the
/// others follow by their number of cells.
std::vector<TensorBSpline> minimal_bsplines(const CofactorTable& table, UnivariateBSplines& factors,
                                            const Control& control);

}  // namespace tmesh
