// From an unstable mesh to a small one that is still unstable.
#pragma once

#include <optional>

#include "tmesh/stability.hpp"

namespace tmesh {

struct Shrinking {
    /// Of the small mesh; or of the given one, if that is not proved unstable.
    Stability stability;
    /// Part of the given mesh, without names. If there is a rational witness, its lines lie there.
    std::optional<Mesh> mesh{};
    /// The meshes that are one step smaller, and are not proved stable. A step takes out a line, shortens it
    /// by one edge, lowers its multiplicity, or moves a side of the domain in to the next knot.
    Count undecided_steps = 0;

    /// Whether it is proved that every further step makes it stable.
    [[nodiscard]] bool is_minimal() const { return mesh && undecided_steps == 0; }
};

/// Past the deadline it gives the smallest mesh that is proved unstable so far. Throws Cancelled.
Shrinking shrink(const SplineSpace& space, const StabilityOptions& options = {}, const Control& control = {});

}  // namespace tmesh
