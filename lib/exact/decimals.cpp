#include "exact/decimals.hpp"

#include <algorithm>

namespace tmesh {

Rational floor_of(const Rational& value) {
    Rational result;
    mpz_fdiv_q(mpq_numref(result.backend().data()), mpq_numref(value.backend().data()),
               mpq_denref(value.backend().data()));
    return result;
}

Rational power_of_ten(long exponent) {
    const Rational power(Integer(pow(Integer(10), static_cast<unsigned>(std::abs(exponent)))));
    return exponent < 0 ? Rational(1 / power) : power;
}

std::optional<long> decimal_places(const Rational& value) {
    Integer rest = denominator(value);
    long places = 0;
    for (const Integer& prime : {Integer(2), Integer(5)}) {
        places = std::max(places, static_cast<long>(mpz_remove(rest.backend().data(), rest.backend().data(),
                                                               prime.backend().data())));
    }
    return rest == 1 ? std::optional(places) : std::nullopt;
}

std::string readable(const Rational& value) {
    constexpr std::size_t longest = 60;
    constexpr std::size_t most_places = 40;
    std::string text = to_string(value);
    if (const auto places = static_cast<std::size_t>(decimal_places(value).value_or(0));
        places > 0 && places <= most_places) {
        text = to_string(abs(value) * power_of_ten(static_cast<long>(places)));
        text.insert(0, places + 1 - std::min(text.size(), places + 1), '0');
        text.insert(text.size() - places, ".");
        text.insert(0, value < 0 ? "-" : "");
    }
    return text.size() <= longest
               ? text
               : text.substr(0, longest / 2) + "..." + text.substr(text.size() - longest / 2);
}

Rational simplest_within(const Rational& value, const Rational& tolerance) {
    Rational nearest = floor_of(value + Rational(1, 2));
    if (abs(nearest - value) <= tolerance) {
        return nearest;
    }
    // Expand both ends, a/b and c/d, as continued fractions until an integer lies between them.
    const Rational low = value - tolerance;
    const Rational high = value + tolerance;
    Integer a = numerator(low), b = denominator(low), c = numerator(high), d = denominator(high);
    Integer p = 1, q = 0, earlier_p = 0, earlier_q = 1, term;
    while (true) {
        mpz_fdiv_qr(term.backend().data(), a.backend().data(), a.backend().data(), b.backend().data());
        c -= term * d;
        const bool last = a == 0 || c >= d;
        if (last && a != 0) {
            ++term;
        }
        earlier_p += term * p;
        earlier_q += term * q;
        swap(p, earlier_p);
        swap(q, earlier_q);
        if (last) {
            return Rational(p) / q;
        }
        swap(a, d);
        swap(b, c);
    }
}

}  // namespace tmesh
