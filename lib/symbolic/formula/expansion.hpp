// From formulas to expanded polynomials, and back.
#pragma once

#include <array>
#include <functional>
#include <vector>

#include "exact/polynomial.hpp"
#include "symbolic/formula/formula.hpp"
#include "symbolic/formula/search_limits.hpp"

namespace tmesh {

/// A formula without negative exponents, with each difference replaced by its image.
Polynomial substitute(const Formula& formula, const PolynomialRing& ring,
                      const std::function<Polynomial(Difference)>& image, const Effort& effort);

/// A ring for a formula, its parts and its factors. Where the formula holds only differences of free symbols,
/// the variables are the distances from the first of them on each axis, which saves two.
class Expansion {
public:
    Expansion(const Formula& formula, const Symbols& symbols, const Effort& effort);

    /// The formula must have no negative exponent.
    [[nodiscard]] Polynomial expand(const Formula& formula) const;

    /// A short formula for the polynomial.
    [[nodiscard]] Formula collapse(Polynomial polynomial) const;

private:
    [[nodiscard]] Polynomial coordinate(Index symbol) const;
    [[nodiscard]] Monomial product_led_by(const std::vector<int>& exponents,
                                          const std::vector<int>& degrees) const;

    const Symbols& symbols_;
    Effort effort_;
    std::array<Index, 2> origins_{no_index, no_index};
    /// The symbol of each variable, decreasing.
    std::vector<Index> variables_;
    PolynomialRing ring_;
};

}  // namespace tmesh
