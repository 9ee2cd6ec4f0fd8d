// Whether the dimension depends on where the lines lie. See tmesh/symbol_options.hpp for "admissible".
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "tmesh/control.hpp"
#include "tmesh/evidence.hpp"
#include "tmesh/spline_space.hpp"
#include "tmesh/witness.hpp"

namespace tmesh {

enum class Verdict {
    stable,     ///< Proved: all admissible coordinates give one dimension.
    unstable,   ///< Proved by witnesses.
    undecided,  ///< Neither could be proved.
};

std::string_view to_string(Verdict verdict);

struct StabilityOptions {
    /// Whether collinear lines move together.
    bool aligned = false;
};

struct Stability {
    Verdict verdict = Verdict::undecided;
    /// For a reader.
    std::string reason{};
    /// The dimension at almost all coordinates, which is the least at any. Unless it is proved, this is the
    /// value at a random point, and the true one lies between `lower` and it.
    Count generic_dimension = 0;
    bool generic_dimension_proved = false;
    /// Proved for all admissible coordinates: lower <= dimension <= upper.
    Count lower = 0;
    Count upper = 0;
    /// For an unstable space, two meshes by increasing dimension; or else none, and the irrational witness.
    std::vector<Witness> witnesses{};
    /// There the dimension exceeds generic_dimension.
    std::optional<IrrationalWitness> irrational_witness{};
    StabilityEvidence evidence{};
};

/// Past the deadline it gives what is known so far. The algebra runs in a child process, so that no failure
/// in it reaches the caller. Throws Cancelled.
Stability stability(const SplineSpace& space, const StabilityOptions& options = {},
                    const Control& control = {});

}  // namespace tmesh
