// The irreducible factors of a typed condition.
#pragma once

#include <vector>

#include "symbolic/admissible/cone.hpp"
#include "symbolic/formula/expression.hpp"
#include "symbolic/formula/factoring.hpp"

namespace tmesh {

/// Of LHS - RHS in lowest terms, without the differences that cannot vanish.
struct TypedFactors {
    bool identically_zero = false;
    std::vector<Formula> numerator{};
    std::vector<Formula> denominator{};
};

/// The cone must hold the symbols of the condition. Throws InputError if it divides by zero everywhere.
TypedFactors typed_factors(const Expression& condition, const Factoring& factoring, const Cone& cone);

}  // namespace tmesh
