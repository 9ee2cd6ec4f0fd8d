// Lower bounds on h that need no arithmetic, with their steps.
#pragma once

#include <functional>

#include "proof/steps.hpp"

namespace tmesh {

struct CountingBound {
    Count least;
    proof::Steps steps;
};

/// The best of polynomials, a maximum flow, and both after clusters; each only if `enough` is not yet
/// reached. Lines count as one if place() gives them one number.
CountingBound counting_bound(const SplineSpace& space, const Subsystem& component,
                             const std::function<Index(Index line)>& place, Count enough,
                             const Control& control);

void append(proof::Steps& steps, proof::Steps more);

}  // namespace tmesh
