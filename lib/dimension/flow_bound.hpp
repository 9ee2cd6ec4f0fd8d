// The best lower bound on h that counting rows and columns can give.
#pragma once

#include <vector>

#include "cofactor/subsystem.hpp"
#include "tmesh/control.hpp"

namespace tmesh {

/// The largest (coefficients of E) - (cofactors on E) over all sets E of blocks, the empty one included.
/// h is at least this, for all coordinates.
Count flow_bound(const Subsystem& system, const Control& control);

/// A set E that attains flow_bound(), which is its excess.
struct LoosestSet {
    std::vector<bool> blocks;
    Count excess = 0;
};

LoosestSet loosest_set(const Subsystem& system, const Control& control);

}  // namespace tmesh
