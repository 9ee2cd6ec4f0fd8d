// Formulas modulo a prime at pseudo-random points. A value other than zero is a proof; zero is only a hint.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "symbolic/formula/formula.hpp"

namespace tmesh {

/// 64 well-mixed bits that depend on nothing else, so that every run takes the same course.
std::uint64_t scrambled(std::uint64_t seed, Index symbol);

/// Distinct large pseudo-random integers for the free symbols, in no admissible order. The symbols must
/// outlive it.
Placement generic_placement(const Symbols& symbols, std::uint64_t seed);

/// For a primitive part in free symbols: whether it may be zero.
bool may_be_zero(const Formula& primitive);

/// For the same: a list that holds every difference on this axis that divides it.
std::vector<Difference> likely_divisors(const Formula& primitive, Axis axis, const Symbols& symbols);

/// monomials[dependent] is likely the sum of coefficient * monomials[index].
struct LinearRelation {
    std::size_t dependent;
    std::vector<std::pair<std::size_t, Rational>> combination;
};

/// For monomials in free symbols without negative exponents. Those that no relation calls dependent are
/// certainly independent, and the combinations use only these. None if a coefficient is not a small fraction.
std::optional<std::vector<LinearRelation>> likely_relations(std::span<const Monomial> monomials);

}  // namespace tmesh
