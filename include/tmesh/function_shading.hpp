// Shows one basis function on the drawing of its mesh.
#pragma once

#include "tmesh/basis.hpp"
#include "tmesh/draw.hpp"

namespace tmesh {

/// For DrawOptions::shading: the cells of the function's support, each in tiles that hold the exact values at
/// their centres. There are some thousands of tiles in all, or one for each cell of a larger support.
/// Throws InputError if there is no such function.
Shading function_shading(const Basis& basis, Index function, const Control& control = {});

}  // namespace tmesh
