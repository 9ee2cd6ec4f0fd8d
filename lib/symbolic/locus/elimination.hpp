// Where several polynomials must vanish at once: solves one for a symbol in which it is linear, and puts the
// solution into the others.
#pragma once

#include <optional>
#include <vector>

#include "symbolic/admissible/cone.hpp"
#include "symbolic/formula/factoring.hpp"

namespace tmesh {

struct LinearStep {
    Formula polynomial;
    Index symbol;
};

/// scale * target - remainder is a multiple of the step's polynomial, and the remainder lacks its symbol.
struct PseudoDivision {
    Formula scale;
    Formula remainder;
};

/// Throws OutOfBudget beyond the effort.
PseudoDivision divide_by_step(const Formula& target, const LinearStep& step, const Factoring& factoring);

struct EliminationChain {
    /// Set if it proves that no admissible point is a common zero.
    bool contradiction = false;
    std::vector<LinearStep> steps{};
    /// Irreducible. A zero of one, with the steps solved from the last to the first, is likely a common zero.
    std::vector<Formula> remainders{};
};

/// Each generator is a product of irreducible polynomials in differences. Attempts 0, 1, ... begin with
/// different steps; none once there are no more. Throws OutOfBudget beyond the effort.
std::optional<EliminationChain> eliminate_symbols(std::vector<std::vector<Formula>> generators,
                                                  std::size_t attempt, const Factoring& factoring,
                                                  const Cone& cone, const Control& control);

}  // namespace tmesh
