// Recognises a condition that equates two cross-ratios.
#pragma once

#include <optional>

#include "symbolic/formula/formula.hpp"
#include "tmesh/determinants.hpp"

namespace tmesh {

/// (a-c)(b-d)/((a-d)(b-c)) in four symbols of x, and the same in four of y; none if the polynomial does not
/// say that these are equal.
std::optional<Equation> as_cross_ratios(const Formula& polynomial, const Symbols& symbols);

}  // namespace tmesh
