// Sums of products of coordinate differences. They stay short where expanded polynomials would not.
#pragma once

#include <algorithm>
#include <compare>
#include <span>
#include <string>
#include <vector>

#include "symbolic/formula/symbols.hpp"
#include "tmesh/control.hpp"

namespace tmesh {

/// Symbol `high` minus the earlier symbol `low` of the same axis; with low == no_index, symbol `high` itself.
struct Difference {
    Index high;
    Index low;

    // NOLINTNEXTLINE(modernize-use-nullptr): it mistakes the 0 that the compiler compares with.
    friend auto operator<=>(const Difference&, const Difference&) = default;
};

struct Power {
    Difference base;
    int exponent;

    friend bool operator==(const Power&, const Power&) = default;
};

/// Sorted by base. Exponents may be negative, never zero.
using Monomial = std::vector<Power>;

/// first * second^exponent.
Monomial times(const Monomial& first, const Monomial& second, int exponent = 1);

/// The least exponent of each base.
Monomial common_part(const Monomial& first, const Monomial& second);

/// A total order that products preserve.
bool monomial_less(const Monomial& first, const Monomial& second);

struct Term {
    Rational coefficient = 1;
    Monomial monomial{};

    friend bool operator==(const Term&, const Term&) = default;
};

/// Differences are not independent, so one polynomial has many formulas, and a sum may be zero unseen.
class Formula {
public:
    Formula() = default;
    explicit Formula(Term term);
    explicit Formula(std::vector<Term> terms);
    explicit Formula(const Rational& constant) : Formula(Term{constant}) {}
    explicit Formula(Difference difference) : Formula(Term{1, {{difference, 1}}}) {}

    /// In monomial order, with distinct monomials and no coefficient zero.
    [[nodiscard]] std::span<const Term> terms() const { return terms_; }
    [[nodiscard]] std::size_t size() const { return terms_.size(); }
    [[nodiscard]] bool empty() const { return terms_.empty(); }
    /// The symbols that occur, increasing.
    [[nodiscard]] std::vector<Index> support() const;
    /// No base with a negative exponent may vanish there.
    [[nodiscard]] Rational value(const Placement& placement) const;

    friend bool operator==(const Formula&, const Formula&) = default;
    friend Formula operator+(const Formula& first, const Formula& second);
    friend Formula operator-(Formula formula);
    friend Formula operator-(const Formula& first, const Formula& second) { return first + -second; }
    friend Formula operator*(const Formula& first, const Formula& second);
    /// The divisor must be a single term.
    friend Formula operator/(const Formula& dividend, const Formula& divisor);

private:
    std::vector<Term> terms_;
};

/// A formula as content * primitive. The primitive part has coprime integer coefficients, the last of them
/// positive, no negative exponent, and no difference in all of its terms.
struct ContentSplit {
    Formula content;
    Formula primitive;
};

/// The formula must not be empty.
ContentSplit split_content(const Formula& formula);

/// The name of a variable that is numbered beyond the symbols. It stands in no difference.
using FurtherNames = std::function<std::string(Index)>;

/// In `+ - * / ^ ( )`, with fixed symbols written as their values.
std::string to_string(const Formula& formula, const Symbols& symbols, const FurtherNames& further = {});

/// One quotient: a term times powers of sums.
std::string product_text(const Term& term, std::span<const std::pair<Formula, int>> sums,
                         const Symbols& symbols, const FurtherNames& further = {});

/// Scalars for the matrix builders. The symbols must outlive it.
class FormulaNodes {
public:
    using Scalar = Formula;

    /// The builders have no checkpoint of their own, so a control is consulted at each difference.
    explicit FormulaNodes(const Symbols& symbols, const Control* control = nullptr)
        : symbols_(symbols), control_(control) {}

    [[nodiscard]] static Formula integer(int value) { return Formula(Rational(value)); }
    [[nodiscard]] Formula position(Index line) const;
    [[nodiscard]] Formula difference(Index first, Index second) const;
    /// Of two different symbols of one axis.
    [[nodiscard]] Formula symbol_difference(Index first, Index second) const;

private:
    const Symbols& symbols_;
    const Control* control_;
};

}  // namespace tmesh
