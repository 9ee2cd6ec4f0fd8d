#include "io/read/tikz/math.hpp"

#include <fmt/format.h>

#include <array>

#include "io/read/tikz/syntax.hpp"
#include "tmesh/read.hpp"

namespace tmesh::reading::tikz {
namespace {

Rational truncated(const Rational& value) {
    return value < 0 ? Rational(-floor_of(-value)) : floor_of(value);
}

class MathParser {
public:
    explicit MathParser(std::string_view text) : text_(text), rest_(text) {}

    Quantity parse() {
        Rational value = sum(0);
        require(trimmed(rest_).empty());
        return {std::move(value), has_unit_};
    }

private:
    void require(bool holds,
                 const char* cause = "is not an expression that tmesh can work out exactly") const {
        if (!holds) {
            throw InputError(fmt::format("{} {}", in_quotes(trimmed(text_)), cause));
        }
    }

    Rational sum(int depth) {
        require(depth < read_limits::nesting, "is nested too deeply");
        Rational value = product(depth);
        while (true) {
            if (take_prefix(rest_, "+")) {
                value += product(depth);
            } else if (take_prefix(rest_, "-")) {
                value -= product(depth);
            } else {
                return value;
            }
            require_modest(value);
        }
    }

    Rational product(int depth) {
        Rational value = power(depth);
        while (true) {
            require_modest(value);
            if (take_prefix(rest_, "*")) {
                value *= power(depth);
            } else if (take_prefix(rest_, "/")) {
                value /= divisor(power(depth));
            } else {
                return value;
            }
        }
    }

    [[nodiscard]] Rational divisor(Rational value) const {
        require(value != 0, "divides by zero");
        return value;
    }

    Rational take_sign() {
        const std::string_view signs =
            take_while(rest_, [](char c) { return c == '-' || c == '+' || is_space(c); });
        return std::count(signs.begin(), signs.end(), '-') % 2 == 0 ? 1 : -1;
    }

    Rational power(int depth) {
        Rational sign = take_sign();
        Rational base = operand(depth);
        if (take_prefix(rest_, "^")) {
            const Rational exponent_sign = take_sign();
            base = raised(base, exponent_sign * operand(depth));
        }
        return sign *= base;
    }

    [[nodiscard]] Rational raised(const Rational& base, const Rational& exponent) const {
        constexpr int largest_exponent = 64;
        require(denominator(exponent) == 1 && abs(exponent) <= largest_exponent);
        require_modest(base);
        Rational value = 1;
        for (int i = std::abs(exponent.convert_to<int>()); i > 0; --i) {
            value *= base;
            require_modest(value);
        }
        return exponent < 0 ? Rational(1 / divisor(value)) : value;
    }

    Rational operand(int depth) {
        Rational value;
        if (const bool round = take_prefix(rest_, "("); round || take_prefix(rest_, "{")) {
            value = sum(depth + 1);
            require(take_prefix(rest_, round ? ")" : "}"));
        } else if (const std::string_view name = take_while(rest_, is_letter); !name.empty()) {
            value = call(name, depth);
        } else {
            value = literal();
        }
        take_while(rest_, is_space);
        if (const std::string_view name = take_while(rest_, is_letter); !name.empty()) {
            value *= unit(name);
            has_unit_ = true;
        }
        return value;
    }

    Rational literal() {
        const std::string_view start = rest_;
        require(!take_while(rest_, [](char c) { return is_digit(c) || c == '.'; }).empty());
        if (rest_.size() > 1 && lower_case(rest_[0]) == 'e' && !is_letter(rest_[1])) {
            rest_.remove_prefix(rest_[1] == '-' || rest_[1] == '+' ? 2 : 1);
            require(take_while(rest_, is_digit).size() <= 3);
        }
        return parse_rational(start.substr(0, start.size() - rest_.size()));
    }

    [[nodiscard]] Rational unit(std::string_view name) const {
        struct Unit {
            std::string_view name;
            int numerator;
            int denominator;
        };
        constexpr std::array<Unit, 6> units{{{"cm", 7227, 254},
                                             {"pt", 1, 1},
                                             {"mm", 7227, 2540},
                                             {"in", 7227, 100},
                                             {"bp", 7227, 7200},
                                             {"pc", 12, 1}}};
        const auto* found = std::find_if(units.begin(), units.end(),
                                         [&](const Unit& known) { return same_word(known.name, name); });
        require(found != units.end(), "has a unit whose length tmesh does not know");
        return Rational(found->numerator) / found->denominator;
    }

    Rational call(std::string_view name, int depth) {
        require(take_prefix(rest_, "("));
        const Rational a = sum(depth + 1);
        if (take_prefix(rest_, ")")) {
            return apply(name, a);
        }
        require(take_prefix(rest_, ","));
        const Rational b = sum(depth + 1);
        require(take_prefix(rest_, ")"));
        if (name == "mod" || name == "Mod") {
            const Rational quotient = a / divisor(b);
            return a - b * (name == "mod" ? truncated(quotient) : floor_of(quotient));
        }
        if (name == "pow") {
            return raised(a, b);
        }
        require(name == "min" || name == "max");
        return name == "min" ? std::min(a, b) : std::max(a, b);
    }

    [[nodiscard]] Rational apply(std::string_view name, const Rational& a) const {
        if (name == "abs") {
            return abs(a);
        }
        if (name == "floor") {
            return floor_of(a);
        }
        if (name == "ceil") {
            return -floor_of(-a);
        }
        require(name == "int");
        return truncated(a);
    }

    std::string_view text_;
    std::string_view rest_;
    bool has_unit_ = false;
};

}  // namespace

const Rational& centimetre() {
    static const Rational length = evaluate("1cm").value;
    return length;
}

Quantity evaluate(std::string_view expression) {
    return MathParser(expression).parse();
}

std::string expression_of(const Rational& value) {
    if (denominator(value) == 1) {
        return to_string(value);
    }
    // TeX would paste a minus sign in as it is.
    return fmt::format("{}({})", value < 0 ? "-" : "", to_string(abs(value)));
}

void require_modest(const Rational& value) {
    const mpq_srcptr parts = value.backend().data();
    if (std::max(mpz_sizeinbase(mpq_numref(parts), 10), mpz_sizeinbase(mpq_denref(parts), 10)) >
        read_limits::tikz_digits) {
        throw InputError(
            fmt::format("a number in the picture has more than {} digits", read_limits::tikz_digits));
    }
}

}  // namespace tmesh::reading::tikz
