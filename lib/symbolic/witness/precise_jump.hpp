// Refines a jump to hundreds of digits, as a hint from which its exact coordinates can be guessed.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "symbolic/locus/moving_rows.hpp"

namespace tmesh {

/// Newton's method for the values of the moving symbols at which the rows have at most this rank. The start
/// must be right to about twelve digits. Gives the values times 2^bits; none if they do not converge.
std::optional<std::vector<Integer>> refine_jump(const MovingRows& rows, std::span<const Index> symbols,
                                                const std::vector<double>& start, std::size_t rank,
                                                unsigned bits, const Control& control);

}  // namespace tmesh
