// Decides whether a formula is zero, and factors it, while expanding as little as possible.
//
// Every difference belongs to one axis, so a formula is a sum of products A(x) B(y). Once the B are linearly
// independent, a factor in x alone divides each A, and the A are small enough to expand.
#pragma once

#include <utility>
#include <vector>

#include "symbolic/formula/expansion.hpp"

namespace tmesh {

/// A formula is the sum of off_axis * on_axis over its slices. The second is called the slice's part.
struct Slice {
    Formula off_axis;
    Formula on_axis;
};

/// One slice for each product that occurs off the axis.
std::vector<Slice> group_by_axis(const Formula& formula, Axis axis, const Symbols& symbols);

/// All differences of two of these increasing symbols.
std::vector<Difference> differences_among(const std::vector<Index>& support, const Symbols& symbols);

/// A sum in which every product of these formulas occurs, to make an Expansion that serves them all.
Formula all_products(const std::vector<Formula>& formulas);

/// product * the factors with their exponents.
struct Factorization {
    Term product{};
    /// Irreducible over Q, primitive, and none a difference. Two may be multiples of one another.
    std::vector<std::pair<Formula, int>> factors{};
};

/// All results are exact. Each method throws OutOfBudget beyond the effort. The symbols must outlive it.
class Factoring {
public:
    Factoring(const Symbols& symbols, const Effort& effort) : symbols_(symbols), effort_(effort) {}

    [[nodiscard]] const Symbols& symbols() const { return symbols_; }
    [[nodiscard]] const Effort& effort() const { return effort_; }

    /// The same function: empty if it is zero, and with each difference that divides it in every term.
    [[nodiscard]] Formula simplify(const Formula& formula) const;

    /// simplify() where that is cheap and makes the formula no longer; else the formula as it is.
    [[nodiscard]] Formula tidy(const Formula& formula) const;

    /// Zero gives the coefficient zero.
    [[nodiscard]] Factorization factor(const Formula& formula) const;

    /// For polynomials other than zero: whether one is a constant times the other.
    [[nodiscard]] bool proportional(const Formula& first, const Formula& second) const;

    /// For a primitive part in free symbols. The factors off the axis are single products, and linearly
    /// independent.
    [[nodiscard]] std::vector<Slice> slices(const Formula& primitive, Axis axis) const;

    /// first * second, refused in advance if it would be too long.
    [[nodiscard]] Formula product(const Formula& first, const Formula& second) const;

private:
    [[nodiscard]] bool has_fixed_symbol(const Formula& formula) const;
    [[nodiscard]] Formula divide_out(const Formula& primitive, const std::vector<Difference>& divisors) const;
    /// By slices, with the differences taken out of each part; if `shortest`, any part may be rewritten.
    [[nodiscard]] Formula collect(const Formula& formula, Axis axis, bool shortest) const;
    /// The same function with no more terms, and often far fewer. It stops where the effort ends.
    [[nodiscard]] Formula shorten(Formula formula) const;
    [[nodiscard]] bool is_irreducible_on_a_line(const Formula& primitive) const;
    void add_irreducible(const Formula& irreducible, int exponent, Factorization& result) const;
    /// Moves the factors that all parts share into the result, and gives the rest; empty if they share none.
    Formula split_shared(const std::vector<Slice>& slices, Factorization& result) const;

    const Symbols& symbols_;
    Effort effort_;
};

}  // namespace tmesh
