// The best lower bound on h that counting rows and columns can give.
#pragma once

#include "cofactor/subsystem.hpp"
#include "tmesh/control.hpp"

namespace tmesh {

/// The largest (coefficients of E) - (cofactors on E) over all sets E of blocks, the empty one included.
/// h is at least this, for all coordinates.
Count flow_bound(const Subsystem& system, const Control& control);

}  // namespace tmesh
