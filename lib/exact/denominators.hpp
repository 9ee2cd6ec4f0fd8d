// From rationals to integers, by one factor for all of them.
#pragma once

#include <functional>
#include <vector>

#include "tmesh/rational.hpp"

namespace tmesh {

/// The least positive integer that makes each value_of(item) an integer.
template <class Items, class ValueOf = std::identity>
Integer common_denominator(const Items& items, ValueOf value_of = {}) {
    Integer multiple = 1;
    for (const auto& item : items) {
        const Rational& value = std::invoke(value_of, item);
        mpz_lcm(multiple.backend().data(), multiple.backend().data(), mpq_denref(value.backend().data()));
    }
    return multiple;
}

/// The positive number whose quotients are coprime integers; 1 if all values are zero.
template <class Items, class ValueOf = std::identity>
Rational content_of(const Items& items, ValueOf value_of = {}) {
    Integer divisor = 0;
    for (const auto& item : items) {
        const Rational& value = std::invoke(value_of, item);
        mpz_gcd(divisor.backend().data(), divisor.backend().data(), mpq_numref(value.backend().data()));
    }
    return divisor == 0 ? Rational(1) : Rational(divisor, common_denominator(items, value_of));
}

/// The product with a multiple of the value's denominator.
inline Integer scaled_to_integer(const Rational& value, const Integer& multiple) {
    return numerator(value) * (multiple / denominator(value));
}

/// The values divided by their content.
inline std::vector<Integer> primitive_vector(const std::vector<Rational>& values) {
    const Rational content = content_of(values);
    std::vector<Integer> result;
    result.reserve(values.size());
    for (const Rational& value : values) {
        result.emplace_back(scaled_to_integer(value, denominator(content)) / numerator(content));
    }
    return result;
}

}  // namespace tmesh
