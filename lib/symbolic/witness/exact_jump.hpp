// From a jump in floating point to exact coordinates near it.
//
// As many symbols as the jump has equations stay free, and the others are rounded to integers. The free ones
// are refined to hundreds of digits, and lattice reduction guesses the algebraic numbers that they are. Only
// the exact rank there counts.
#pragma once

#include <optional>

#include "symbolic/formula/search_limits.hpp"
#include "symbolic/witness/location.hpp"
#include "symbolic/witness/rough_jump.hpp"

namespace tmesh {

/// Its point is one of the cone, which must hold the component's symbols and symbol 0. Attempts differ in the
/// free symbols and in the rounding. A location that is not rational is proved to be an admissible jump; a
/// rational one is for the caller to prove.
std::optional<Location> exact_jump_near(const RoughJump& rough, const CoreComponent& component,
                                        const Cone& cone, std::size_t attempt, const GuessEffort& effort,
                                        const Control& control);

}  // namespace tmesh
