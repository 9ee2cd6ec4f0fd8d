// Lengthens edges until the dimension no longer depends on where the lines lie.
#pragma once

#include <optional>
#include <vector>

#include "tmesh/stability.hpp"

namespace tmesh {

/// Lengthens an edge across one cell of the given mesh. Where the line goes on with a lower multiplicity, it
/// raises that on one edge instead. No knot is added.
struct Extension {
    Orientation orientation;
    Rational position;
    Rational from;  ///< from < to.
    Rational to;
    int multiplicity = 1;
};

struct Stabilization {
    /// The given mesh with the extensions. It keeps its knots and names.
    Mesh mesh;
    std::vector<Extension> extensions{};
    /// Of that mesh. It is stable unless the time ran out, or no extension helps.
    Stability stability{};
    /// At the given coordinates. Unless the time ran out first, both are known.
    std::optional<Count> dimension_before{};
    std::optional<Count> dimension_after{};
    /// Proved: with fewer extensions than this, the mesh is unstable.
    Count fewest_possible = 0;

    [[nodiscard]] bool is_stable() const { return stability.verdict == Verdict::stable; }
    [[nodiscard]] bool is_proved_fewest() const {
        return is_stable() && fewest_possible == static_cast<Count>(extensions.size());
    }
};

/// Past the deadline it gives the best mesh so far. Throws Cancelled.
Stabilization stabilize(const SplineSpace& space, const StabilityOptions& options = {},
                        const Control& control = {});

}  // namespace tmesh
