// Polynomials in several variables over Q, on FLINT's fmpq_mpoly.
// FLINT aborts when memory runs out and cannot be interrupted: use these inside run_isolated().
#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "tmesh/rational.hpp"

namespace tmesh {

/// Terms are ordered lexicographically, with variable 0 the most significant. It must outlive its elements.
class PolynomialRing {
public:
    explicit PolynomialRing(std::size_t variables);
    ~PolynomialRing();

    [[nodiscard]] std::size_t variables() const { return variables_; }

private:
    friend class Polynomial;
    struct Context;

    std::size_t variables_;
    std::unique_ptr<Context> context_;
};

class Polynomial {
public:
    explicit Polynomial(const PolynomialRing& ring, const Rational& constant = 0);
    static Polynomial variable(const PolynomialRing& ring, std::size_t variable);

    Polynomial(Polynomial&& other) noexcept;
    Polynomial& operator=(Polynomial&& other) noexcept;
    ~Polynomial();

    /// Term 0 leads.
    [[nodiscard]] std::size_t terms() const;
    [[nodiscard]] Rational coefficient(std::size_t term) const;
    [[nodiscard]] int sign(std::size_t term) const;
    [[nodiscard]] std::vector<int> exponents(std::size_t term) const;
    /// In each variable.
    [[nodiscard]] std::vector<int> degrees() const;
    [[nodiscard]] bool is_constant() const;
    /// The positive number whose quotient has coprime integer coefficients. Zero for zero.
    [[nodiscard]] Rational content() const;

    Polynomial& operator+=(const Polynomial& other);
    Polynomial& operator-=(const Polynomial& other);
    Polynomial& operator*=(const Polynomial& other);

    /// Divides by a nonzero polynomial if no remainder is left, and says whether it did.
    bool divide_exactly(const Polynomial& divisor);
    [[nodiscard]] Polynomial gcd(const Polynomial& other) const;
    /// The irreducible factors with their exponents, up to a constant. Before FLINT 3.2 this may abort.
    [[nodiscard]] std::vector<std::pair<Polynomial, int>> factors() const;

private:
    struct Value;

    std::unique_ptr<Value> value_;
};

}  // namespace tmesh
