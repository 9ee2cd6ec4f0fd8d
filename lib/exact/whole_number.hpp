// FLINT's integers as values. They take no allocation while they fit a word, which GMP's always do.
#pragma once

#include <gmp.h>

#include <flint/flint.h>
#include <flint/fmpq.h>
#include <flint/fmpz.h>

#include "exact/flint_threads.hpp"
#include "tmesh/rational.hpp"

namespace tmesh {

/// Owns an fmpz, and converts to the pointer that FLINT's functions take.
class WholeNumber {
public:
    WholeNumber() { note_flint_use(); }
    explicit WholeNumber(ulong value) : WholeNumber() { fmpz_set_ui(&value_, value); }
    WholeNumber(const WholeNumber& other) : WholeNumber() { fmpz_set(&value_, other); }
    WholeNumber(WholeNumber&& other) noexcept : WholeNumber() { fmpz_swap(&value_, other); }
    WholeNumber& operator=(WholeNumber other) noexcept {
        fmpz_swap(&value_, other);
        return *this;
    }
    ~WholeNumber() { fmpz_clear(&value_); }

    operator fmpz*() { return &value_; }
    operator const fmpz*() const { return &value_; }
    [[nodiscard]] bool is_zero() const { return fmpz_is_zero(&value_) != 0; }

private:
    fmpz value_ = 0;
};

/// A scalar for the generic matrix builders. Their entries are mostly short products, so only sums are put in
/// lowest terms. The denominator may be negative.
struct Fraction {
    WholeNumber numerator;
    WholeNumber denominator{1};

    Fraction() = default;
    explicit Fraction(int value) { fmpz_set_si(numerator, value); }
    explicit Fraction(const Rational& value) {
        fmpz_set_mpz(numerator, mpq_numref(value.backend().data()));
        fmpz_set_mpz(denominator, mpq_denref(value.backend().data()));
    }

    friend Fraction operator-(Fraction a) {
        fmpz_neg(a.numerator, a.numerator);
        return a;
    }
    friend Fraction operator*(Fraction a, const Fraction& b) {
        fmpz_mul(a.numerator, a.numerator, b.numerator);
        fmpz_mul(a.denominator, a.denominator, b.denominator);
        return a;
    }
    friend Fraction operator/(Fraction a, const Fraction& b) {
        fmpz_mul(a.numerator, a.numerator, b.denominator);
        fmpz_mul(a.denominator, a.denominator, b.numerator);
        return a;
    }
    friend Fraction operator+(Fraction a, const Fraction& b) {
        fmpz_mul(a.numerator, a.numerator, b.denominator);
        fmpz_addmul(a.numerator, a.denominator, b.numerator);
        fmpz_mul(a.denominator, a.denominator, b.denominator);
        _fmpq_canonicalise(a.numerator, a.denominator);
        return a;
    }
};

}  // namespace tmesh
