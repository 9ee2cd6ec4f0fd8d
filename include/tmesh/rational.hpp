// Exact numbers.
#pragma once

#include <gmp.h>

#include <boost/multiprecision/gmp.hpp>
#include <string>
#include <string_view>

namespace tmesh {

/// Boost builds expression templates: name the type of a result, never `auto`.
using Integer = boost::multiprecision::mpz_int;
using Rational = boost::multiprecision::mpq_rational;

/// The exact value of an integer, a fraction `p/q`, or a decimal with an optional exponent.
/// Throws InputError for anything else, and beyond limits::digits.
Rational parse_rational(std::string_view text);

/// `p/q` in lowest terms, or `p` for an integer. parse_rational(to_string(r)) == r within the limits.
std::string to_string(const Rational& value);

}  // namespace tmesh
