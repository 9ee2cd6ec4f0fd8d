// Arithmetic modulo the primes that the rank engine uses.
#pragma once

#include <cstdint>
#include <optional>

#include "tmesh/rational.hpp"

namespace tmesh {

/// A residue's least non-negative representative, or a prime.
using Word = std::uint32_t;

/// Every prime is below 2^28, so that 256 products add up within 64 bits.
inline constexpr int prime_bits = 28;

/// Its prime is the largest below 2^prime_bits; next() goes down from there.
class PrimeField {
public:
    /// What the vectorised kernel needs for Montgomery's reduction.
    struct Montgomery {
        Word shift_32;         ///< 2^32 mod p.
        Word shift_64;         ///< 2^64 mod p.
        Word negated_inverse;  ///< -1/p mod 2^32.
    };

    PrimeField();

    [[nodiscard]] PrimeField next() const;
    [[nodiscard]] Word prime() const { return prime_; }
    [[nodiscard]] const Montgomery& montgomery() const { return montgomery_; }

    [[nodiscard]] Word reduce(std::uint64_t value) const {
        // Barrett: the quotient's estimate is short by at most one.
        const auto quotient = static_cast<std::uint64_t>((__uint128_t{value} * reciprocal_) >> 64);
        return normalise(static_cast<Word>(value - quotient * prime_));
    }
    /// None when the prime divides the denominator.
    [[nodiscard]] std::optional<Word> reduce(const Rational& value) const;

    [[nodiscard]] Word add(Word a, Word b) const { return normalise(a + b); }
    [[nodiscard]] Word negate(Word a) const { return a == 0 ? 0 : prime_ - a; }
    [[nodiscard]] Word subtract(Word a, Word b) const { return normalise(a + prime_ - b); }
    [[nodiscard]] Word multiply(Word a, Word b) const { return reduce(std::uint64_t{a} * b); }
    /// Throws UnluckyPrime for zero.
    [[nodiscard]] Word invert(Word a) const;

private:
    explicit PrimeField(Word prime);

    [[nodiscard]] Word normalise(Word below_twice) const {
        return below_twice >= prime_ ? below_twice - prime_ : below_twice;
    }

    Word prime_;
    std::uint64_t reciprocal_;
    Montgomery montgomery_{};
};

/// The prime divides a number that had to be inverted. Whoever chose the prime moves on to the next.
class UnluckyPrime : public std::exception {};

/// A scalar for the generic matrix builders. Its field must outlive it.
struct Residue {
    const PrimeField* field = nullptr;
    Word value = 0;

    explicit operator Word() const { return value; }

    friend Residue operator+(Residue a, Residue b) { return {a.field, a.field->add(a.value, b.value)}; }
    friend Residue operator-(Residue a, Residue b) { return {a.field, a.field->subtract(a.value, b.value)}; }
    friend Residue operator-(Residue a) { return {a.field, a.field->negate(a.value)}; }
    friend Residue operator*(Residue a, Residue b) { return {a.field, a.field->multiply(a.value, b.value)}; }
    friend Residue operator/(Residue a, Residue b) { return a * Residue{b.field, b.field->invert(b.value)}; }
};

}  // namespace tmesh
