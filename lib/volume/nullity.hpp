// The proved nullity of a system of moments.
#pragma once

#include "volume/moments.hpp"

namespace tmesh {

/// On the knots of `volume`.
Count proved_nullity(const MomentSystem& system, const Chains& chains, const Volume& volume, Triple degree,
                     const Control& control);

}  // namespace tmesh
