#include "io/read/tikz/math.hpp"

#include <fmt/format.h>

#include <array>

#include "io/read/tikz/syntax.hpp"
#include "tmesh/read.hpp"

namespace tmesh::reading::tikz {
namespace {

constexpr int scaled_points = 65536;

Rational truncated(const Rational& value) {
    return value < 0 ? Rational(-floor_of(-value)) : floor_of(value);
}

class MathParser {
public:
    /// With `like_tex`, each result is cut to a multiple of 1/65536.
    MathParser(std::string_view text, Doubts* doubts, bool like_tex)
        : text_(text), rest_(text), doubts_(doubts), like_tex_(like_tex) {}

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

    [[nodiscard]] Rational cut(const Rational& value) const {
        return like_tex_ ? Rational(truncated(value * scaled_points) / scaled_points) : value;
    }

    void doubt(std::string warning) const {
        constexpr std::size_t most_doubts = 10;
        if (doubts_ != nullptr && doubts_->size() < most_doubts) {
            doubts_->insert(std::move(warning));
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
                value = cut(value * power(depth));
            } else if (take_prefix(rest_, "/")) {
                value = cut(value / divisor(power(depth)));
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
            value = cut(value * base);
            require_modest(value);
        }
        return exponent < 0 ? cut(1 / divisor(value)) : value;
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
            value = cut(value * unit(name));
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
        const Rational value = parse_rational(start.substr(0, start.size() - rest_.size()));
        return like_tex_ ? Rational(in_scaled_points(value) / scaled_points) : value;
    }

    [[nodiscard]] Rational unit(std::string_view name) const {
        struct Unit {
            std::string_view name;
            int numerator;
            int denominator;
        };
        constexpr std::array<Unit, 8> units{{{"cm", 7227, 254},
                                             {"pt", 1, 1},
                                             {"mm", 7227, 2540},
                                             {"in", 7227, 100},
                                             {"bp", 7227, 7200},
                                             {"pc", 12, 1},
                                             {"em", 10, 1},
                                             {"ex", 155, 36}}};
        const auto* found = std::find_if(units.begin(), units.end(),
                                         [&](const Unit& known) { return same_word(known.name, name); });
        require(found != units.end(), "has a unit whose length tmesh does not know");
        if (found->name.starts_with('e')) {
            doubt("em and ex are taken as in a font of 10pt");
        }
        return Rational(found->numerator) / found->denominator;
    }

    Rational call(std::string_view name, int depth) {
        require(take_prefix(rest_, "("));
        const std::string_view arguments = rest_;
        const Rational a = sum(depth + 1);
        if (take_prefix(rest_, ")")) {
            require(is_one_of(name, "abs|int|floor|ceil"));
            return name == "abs" ? Rational(abs(a)) : whole(name, a, arguments, depth);
        }
        require(take_prefix(rest_, ","));
        const Rational b = sum(depth + 1);
        require(take_prefix(rest_, ")"));
        if (name == "mod" || name == "Mod") {
            return a - b * whole(name == "mod" ? "int" : "floor", cut(a / divisor(b)), arguments, depth);
        }
        if (name == "pow") {
            return raised(a, b);
        }
        require(name == "min" || name == "max");
        return name == "min" ? std::min(a, b) : std::max(a, b);
    }

    /// The integer that `rule` makes of the one argument, or of the quotient of two. Here TeX's small errors
    /// become large, so its value counts.
    [[nodiscard]] Rational whole(std::string_view rule, const Rational& exact, std::string_view arguments,
                                 int depth) const {
        const auto apply = [&](const Rational& value) {
            return rule == "int"     ? truncated(value)
                   : rule == "floor" ? floor_of(value)
                                     : Rational(-floor_of(-value));
        };
        if (like_tex_) {
            return apply(exact);
        }
        MathParser tex(arguments, nullptr, true);
        Rational rounded = tex.sum(depth + 1);
        if (take_prefix(tex.rest_, ",")) {
            rounded = tex.cut(rounded / divisor(tex.sum(depth + 1)));
        }
        if (apply(rounded) != apply(exact)) {
            doubt(fmt::format("TeX rounds in {}, and gets the integer {} in place of {}; tmesh follows it",
                              in_quotes(trimmed(text_)), to_string(apply(rounded)), to_string(apply(exact))));
        } else if (rounded != exact && denominator(exact) == 1) {
            doubt(fmt::format("TeX rounds in {}, and may get another integer than {}",
                              in_quotes(trimmed(text_)), to_string(exact)));
        }
        return apply(rounded);
    }

    std::string_view text_;
    std::string_view rest_;
    Doubts* doubts_;
    bool like_tex_;
    bool has_unit_ = false;
};

}  // namespace

const Rational& centimetre() {
    static const Rational length = evaluate("1cm").value;
    return length;
}

Quantity evaluate(std::string_view expression, Doubts* doubts) {
    return MathParser(expression, doubts, false).parse();
}

Rational in_scaled_points(const Rational& value) {
    return floor_of(value * scaled_points + Rational(1, 2));
}

std::string expression_of(const Rational& value) {
    if (denominator(value) == 1) {
        return to_string(value);
    }
    // TeX rounds a decimal to the nearest, but cuts a quotient off.
    if (decimal_places(value).value_or(6) <= 5 && abs(value) < scaled_points) {
        return readable(value);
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
