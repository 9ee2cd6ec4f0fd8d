#include "exact/prime_field.hpp"

#include <flint/flint.h>
#include <flint/ulong_extras.h>

#include "tmesh/error.hpp"

namespace tmesh {
namespace {

// FLINT's n_is_prime may build a table for each thread; this test is exact below 2^64.
Word prime_below(Word bound) {
    Word candidate = bound - 1;
    while (n_is_probabprime_BPSW(candidate) == 0) {
        --candidate;
    }
    if (candidate < Word{1} << (prime_bits - 1)) {
        throw OutOfBudget("no usable prime is left");
    }
    return candidate;
}

Word first_prime() {
    static const Word prime = prime_below(Word{1} << prime_bits);
    return prime;
}

}  // namespace

// Every small component asks for this field, so its prime is found once.
PrimeField::PrimeField() : PrimeField(first_prime()) {}

PrimeField::PrimeField(Word prime) : prime_(prime), reciprocal_(~std::uint64_t{0} / prime_) {
    constexpr std::uint64_t shift = std::uint64_t{1} << 32;
    montgomery_.shift_32 = reduce(shift);
    montgomery_.shift_64 = multiply(montgomery_.shift_32, montgomery_.shift_32);
    montgomery_.negated_inverse = static_cast<Word>(shift - n_invmod(prime_, shift));
}

PrimeField PrimeField::next() const {
    return PrimeField(prime_below(prime_));
}

std::optional<Word> PrimeField::reduce(const Rational& value) const {
    const auto numerator = static_cast<Word>(mpz_fdiv_ui(mpq_numref(value.backend().data()), prime_));
    const auto denominator = static_cast<Word>(mpz_fdiv_ui(mpq_denref(value.backend().data()), prime_));
    if (denominator == 0) {
        return std::nullopt;
    }
    return denominator == 1 ? numerator : multiply(numerator, invert(denominator));
}

Word PrimeField::invert(Word a) const {
    if (a == 0) {
        throw UnluckyPrime();
    }
    return static_cast<Word>(n_invmod(a, prime_));
}

}  // namespace tmesh
