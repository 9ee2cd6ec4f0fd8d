// Guesses a linear relation among real numbers, by lattice reduction. The caller must prove what it
// concludes. FLINT aborts when memory runs out and cannot be interrupted: use this inside run_isolated().
#pragma once

#include <optional>
#include <vector>

#include "tmesh/rational.hpp"

namespace tmesh {

/// The numbers are scaled / 2^bits, and are right to about that many bits. Gives small integers whose inner
/// product with them is nearly zero; none if the smallest are no smaller than chance would make them.
std::optional<std::vector<Integer>> likely_relation(const std::vector<Integer>& scaled, unsigned bits);

}  // namespace tmesh
