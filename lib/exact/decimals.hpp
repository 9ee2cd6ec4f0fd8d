// Rationals as the decimals that people and programs write.
#pragma once

#include <optional>
#include <string>

#include "tmesh/rational.hpp"

namespace tmesh {

Rational floor_of(const Rational& value);

Rational power_of_ten(long exponent);

/// How many digits it has after the point; none if they never end.
std::optional<long> decimal_places(const Rational& value);

/// For a message: a decimal where the value is one, else a fraction; cut if very long.
std::string readable(const Rational& value);

/// The rational of least denominator within `tolerance` of `value`; among integers, the nearest.
/// It does not decrease as `value` grows, so snapping can merge lines but never swaps them.
Rational simplest_within(const Rational& value, const Rational& tolerance);

}  // namespace tmesh
