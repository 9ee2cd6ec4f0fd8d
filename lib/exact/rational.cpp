#include "tmesh/rational.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cstdlib>

#include "tmesh/error.hpp"
#include "tmesh/limits.hpp"

namespace tmesh {
namespace {

/// Reads a number from left to right.
class NumberScanner {
public:
    explicit NumberScanner(std::string_view text) : text_(text), rest_(text) {}

    bool take(std::string_view any_of) {
        const bool found = !rest_.empty() && any_of.find(rest_.front()) != std::string_view::npos;
        rest_.remove_prefix(found ? 1 : 0);
        return found;
    }

    bool take_sign() { return !take("+") && take("-"); }

    std::string_view take_digits() {
        const std::string_view digits = rest_.substr(0, rest_.find_first_not_of("0123456789"));
        rest_.remove_prefix(digits.size());
        return digits;
    }

    long take_exponent() {
        const bool negative = take_sign();
        const std::string_view digits = take_digits();
        require(!digits.empty());
        long size = 0;
        if (std::from_chars(digits.data(), digits.data() + digits.size(), size).ec != std::errc{}) {
            refuse_length();
        }
        return negative ? -size : size;
    }

    void finish(std::size_t digits) const {
        require(rest_.empty());
        if (digits > limits::digits) {
            refuse_length();
        }
    }

    void require(bool well_formed) const {
        if (!well_formed) {
            refuse("is not a number: write an integer, a fraction p/q or a decimal");
        }
    }

    [[noreturn]] void refuse(std::string_view cause) const {
        constexpr std::size_t shown = 40;
        throw InputError(
            fmt::format("'{}{}' {}", text_.substr(0, shown), text_.size() > shown ? "..." : "", cause));
    }

private:
    [[noreturn]] void refuse_length() const {
        refuse(fmt::format("has more than {} digits, the exponent counted", limits::digits));
    }

    std::string_view text_;
    std::string_view rest_;
};

// Boost's own constructor would read a leading zero as octal.
void set_decimal(mpz_ptr target, const std::string& digits) {
    mpz_set_str(target, digits.c_str(), 10);
}

}  // namespace

Rational parse_rational(std::string_view text) {
    long small = 0;
    const auto [end, failure] = std::from_chars(text.data(), text.data() + text.size(), small);
    if (failure == std::errc{} && end == text.data() + text.size() && text.size() <= limits::digits) {
        return small;
    }

    NumberScanner scanner(text);
    const bool negative = scanner.take_sign();
    std::string digits(scanner.take_digits());
    Rational value;
    mpz_ptr numerator = mpq_numref(value.backend().data());
    mpz_ptr denominator = mpq_denref(value.backend().data());
    if (scanner.take("/")) {
        const std::string below(scanner.take_digits());
        scanner.require(!digits.empty() && !below.empty());
        scanner.finish(std::max(digits.size(), below.size()));
        set_decimal(numerator, digits);
        set_decimal(denominator, below);
        if (mpz_sgn(denominator) == 0) {
            scanner.refuse("has a zero denominator");
        }
    } else {
        const std::string_view decimals = scanner.take(".") ? scanner.take_digits() : std::string_view{};
        digits += decimals;
        scanner.require(!digits.empty());
        const long exponent = scanner.take("eE") ? scanner.take_exponent() : 0;
        scanner.finish(digits.size() + static_cast<std::size_t>(std::labs(exponent)));
        const long shift = exponent - static_cast<long>(decimals.size());
        set_decimal(numerator, digits.append(static_cast<std::size_t>(std::max(shift, 0L)), '0'));
        mpz_ui_pow_ui(denominator, 10, static_cast<unsigned long>(std::max(-shift, 0L)));
    }
    mpq_canonicalize(value.backend().data());
    if (negative) {
        mpz_neg(numerator, numerator);
    }
    return value;
}

std::string to_string(const Rational& value) {
    return value.str();
}

}  // namespace tmesh
