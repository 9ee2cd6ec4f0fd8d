// Finds crossings whose equation follows from the others, at all admissible coordinates.
//
// On a full grid of d1 + 2 by d2 + 2 lines, the product of the two divided differences is a relation among
// the equations: it is the cofactor vector of a B-spline. Its coefficient at a corner is never zero.
#pragma once

#include <vector>

#include "cofactor/peeler.hpp"
#include "proof/steps.hpp"
#include "symbolic/formula/symbols.hpp"
#include "symbolic/pieces/work.hpp"

namespace tmesh {

/// The corner of a grid that is given up: on each axis, the last or the first of its active lines.
struct Corner {
    bool last_in_x;
    bool last_in_y;
};

/// Makes such crossings absent, which leaves h as it is, and gives their grids in order.
proof::Drops drop_redundant_crossings(Peeler& peeler, const Symbols& symbols, Corner corner, Work& work);

}  // namespace tmesh
