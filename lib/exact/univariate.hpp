// Polynomials in one variable over Z, and their real roots.
// FLINT aborts when memory runs out and cannot be interrupted: use these inside run_isolated().
#pragma once

#include <optional>
#include <utility>
#include <vector>

#include "tmesh/rational.hpp"

namespace tmesh {

/// The coefficients from the constant term up. Results have no leading zero, so zero is empty.
using Univariate = std::vector<Integer>;

Rational value_at(const Univariate& polynomial, const Rational& point);

Univariate common_divisor(const Univariate& first, const Univariate& second);

/// With their exponents; each is primitive and has a positive leading coefficient. Zero has none.
std::vector<std::pair<Univariate, int>> irreducible_factors(const Univariate& polynomial);

/// Of a square matrix, given by rows.
Univariate polynomial_determinant(const std::vector<std::vector<Univariate>>& matrix);

/// An open interval; an end that is missing is infinite.
struct OpenInterval {
    std::optional<Rational> low{};
    std::optional<Rational> high{};

    [[nodiscard]] bool contains(const Rational& value) const {
        return (!low || *low < value) && (!high || value < *high);
    }
};

/// A rational root has low == high. Otherwise the polynomial has no other root between them.
struct RealRoot {
    Rational low;
    Rational high;
};

/// The roots of an irreducible polynomial within an interval, increasing. An irrational one is enclosed by
/// decimals that lie within the interval and differ by at most 10^-decimals.
std::vector<RealRoot> real_roots(const Univariate& irreducible, const OpenInterval& interval,
                                 unsigned decimals);

}  // namespace tmesh
