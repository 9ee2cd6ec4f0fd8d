#include "symbolic/formula/expression.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <initializer_list>
#include <utility>

#include "tmesh/error.hpp"

namespace tmesh {
namespace {

using ExpressionKind = Expression::Kind;

Expression name_expression(std::string name) {
    return {.kind = ExpressionKind::name, .name = std::move(name)};
}

void append_operand(Expression& parent, Expression operand, bool inverted) {
    operand.inverted = inverted;
    parent.operands.push_back(std::move(operand));
}

Expression binary_expression(ExpressionKind kind, Expression left, Expression inverted_right) {
    Expression result{.kind = kind};
    append_operand(result, std::move(left), false);
    append_operand(result, std::move(inverted_right), true);
    return result;
}

class ConditionParser {
public:
    ConditionParser(std::string_view text, std::size_t size_limit) : text_(text), size_limit_(size_limit) {}

    Expression condition() {
        Expression result = sum();
        if (accept({"==", "="})) {
            result = binary_expression(ExpressionKind::sum, std::move(result), sum());
        }
        if (peek() == '=') {
            fail("only one '=' is allowed");
        }
        if (at_ < text_.size()) {
            unexpected("an operator");
        }
        return result;
    }

private:
    static bool is_digit(char c) { return c >= '0' && c <= '9'; }
    static bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }

    [[noreturn]] void fail(const std::string& cause) const {
        throw InputError(fmt::format("in the condition, at character {}: {}", at_ + 1, cause));
    }

    [[noreturn]] void unexpected(std::string_view wanted) const {
        if (at_ == text_.size()) {
            fail(fmt::format("expected {}, but the text ends", wanted));
        }
        const char found = text_[at_];
        fail(found > ' ' && found <= '~' ? fmt::format("expected {}, not '{}'", wanted, found)
                                         : fmt::format("expected {}", wanted));
    }

    [[nodiscard]] char here(std::size_t ahead = 0) const {
        return at_ + ahead < text_.size() ? text_[at_ + ahead] : '\0';
    }

    bool take(std::initializer_list<std::string_view> spellings) {
        const auto* const found = std::ranges::find_if(
            spellings, [&](std::string_view spelling) { return text_.substr(at_).starts_with(spelling); });
        at_ += found == spellings.end() ? 0 : found->size();
        return found != spellings.end();
    }

    char peek() {
        while (take({" ", "\t", "\n", "\r", "$", "\\,", "\\;", "\\left", "\\right", "\u00a0"})) {
        }
        return here();
    }

    bool accept(std::initializer_list<std::string_view> spellings) {
        peek();
        return take(spellings);
    }

    bool accept_minus() { return accept({"-", "\u2212"}); }

    void expect(std::string_view token) {
        if (!accept({token})) {
            unexpected(fmt::format("'{}'", token));
        }
    }

    void grow(std::size_t size) {
        size_ += size;
        if (size_ > size_limit_) {
            fail(fmt::format("written out without powers it has more than {} names and digits", size_limit_));
        }
    }

    Expression sum() {
        if (++depth_ > expression_depth_limit) {
            fail(fmt::format("brackets nest more than {} deep", expression_depth_limit));
        }
        Expression result{.kind = ExpressionKind::sum};
        append_operand(result, product(), false);
        for (bool minus = accept_minus(); minus || accept({"+"}); minus = accept_minus()) {
            append_operand(result, product(), minus);
        }
        --depth_;
        return result.operands.size() == 1 ? std::move(result.operands[0]) : std::move(result);
    }

    Expression product() {
        Expression result{.kind = ExpressionKind::product};
        append_operand(result, signed_power(), false);
        while (true) {
            const bool divides = accept({"/"});
            if (!divides && !accept({"*", "\\cdot", "\\times", "\u00b7", "\u00d7", "\u22c5"})) {
                if (!is_letter(here()) && here() != '(' && here() != '[' && here() != '\\') {
                    break;
                }
                if (result.operands.back().inverted) {
                    fail("a/b c may mean a/(b*c) or (a/b)*c: add brackets or '*'");
                }
            }
            append_operand(result, signed_power(), divides);
        }
        return result.operands.size() == 1 ? std::move(result.operands[0]) : std::move(result);
    }

    Expression signed_power() {
        bool negative = false;
        for (bool minus = accept_minus(); minus || accept({"+"}); minus = accept_minus()) {
            negative = negative != minus;
        }
        const std::size_t size_before = size_;
        Expression result = primary();
        if (accept({"^", "**"})) {
            Expression power{.kind = ExpressionKind::power, .exponent = exponent()};
            grow((size_ - size_before) * static_cast<std::size_t>(std::max(std::abs(power.exponent) - 1, 0)));
            append_operand(power, std::move(result), false);
            result = std::move(power);
        }
        return negative ? binary_expression(ExpressionKind::sum, {}, std::move(result)) : std::move(result);
    }

    int exponent() {
        const char* const closing = accept({"("}) ? ")" : accept({"{"}) ? "}" : "";
        const bool negative = accept_minus();
        const std::string_view written = digits();
        const int value =
            written.size() > 6 ? expression_exponent_limit + 1 : std::stoi(std::string(written));
        if (here() == '.' || value > expression_exponent_limit) {
            fail(fmt::format("an exponent must be an integer of size at most {}", expression_exponent_limit));
        }
        expect(closing);
        return negative ? -value : value;
    }

    std::string_view digits() {
        if (!is_digit(peek())) {
            unexpected("an integer");
        }
        const std::size_t start = at_;
        while (is_digit(here())) {
            ++at_;
        }
        return text_.substr(start, at_ - start);
    }

    Expression closed_by(std::string_view closing) {
        Expression inner = sum();
        expect(closing);
        return inner;
    }

    Expression primary() {
        for (const std::string_view pair : {"()", "[]", "{}"}) {
            if (accept({pair.substr(0, 1)})) {
                return closed_by(pair.substr(1));
            }
        }
        if (accept({"\\frac", "\\dfrac", "\\tfrac"})) {
            expect("{");
            Expression numerator = closed_by("}");
            expect("{");
            return binary_expression(ExpressionKind::product, std::move(numerator), closed_by("}"));
        }
        if (is_digit(here()) || here() == '.') {
            return number();
        }
        if (!is_letter(here())) {
            unexpected("a number, a name or '('");
        }
        return name();
    }

    Expression number() {
        const std::size_t start = at_;
        while (is_digit(here()) || here() == '.') {
            ++at_;
        }
        const std::size_t sign = here(1) == '+' || here(1) == '-' ? 1 : 0;
        if ((here() == 'e' || here() == 'E') && is_digit(here(1 + sign))) {
            at_ += 1 + sign;
            digits();
        }
        Expression result;
        try {
            result.number = parse_rational(text_.substr(start, at_ - start));
        } catch (const InputError& error) {
            at_ = start;
            fail(error.cause());
        }
        const mpq_srcptr value = result.number.backend().data();
        grow(mpz_sizeinbase(mpq_numref(value), 10) + mpz_sizeinbase(mpq_denref(value), 10) - 1);
        return result;
    }

    Expression name() {
        const std::size_t start = at_;
        while (is_letter(here()) || is_digit(here()) || here() == '_') {
            ++at_;
        }
        std::string word(text_.substr(start, at_ - start));
        grow(1);
        if (word.back() != '_' || here() != '{') {
            return name_expression(std::move(word));
        }
        const std::vector<std::string> indices = subscripts();
        if (word == "f_" && peek() == '(') {
            return quotient_of_products(indices);
        }
        if (word == "g_" && (peek() == '^' || peek() == '(')) {
            fail("g does not say which nodes it has: write it out as a quotient of differences");
        }
        if (indices.size() != 1) {
            fail("a name has one subscript");
        }
        return name_expression(word + indices[0]);
    }

    std::vector<std::string> subscripts() {
        std::vector<std::string> indices;
        expect("{");
        do {
            indices.emplace_back(digits());
            grow(indices.back().size());
        } while (accept({","}));
        expect("}");
        return indices;
    }

    /// The rest of f_{i,...}(x_{p,q}), the product over i of (x_p - x_i)/(x_q - x_i).
    Expression quotient_of_products(const std::vector<std::string>& roots) {
        expect("(");
        if (!is_letter(peek())) {
            unexpected("a letter, as in f_{2,3}(s_{4,5})");
        }
        const std::string letter{text_[at_++], '_'};
        expect("_");
        const std::vector<std::string> points = subscripts();
        if (points.size() != 2) {
            fail("f takes two subscripts, as in f_{2,3}(s_{4,5})");
        }
        expect(")");
        grow(roots.size() * (points[0].size() + points[1].size()));
        Expression result{.kind = ExpressionKind::product};
        for (const bool divides : {false, true}) {
            for (const std::string& root : roots) {
                append_operand(
                    result,
                    binary_expression(ExpressionKind::sum, name_expression(letter + points[divides ? 1 : 0]),
                                      name_expression(letter + root)),
                    divides);
            }
        }
        return result;
    }

    std::string_view text_;
    std::size_t size_limit_;
    std::size_t at_ = 0;
    std::size_t size_ = 0;
    int depth_ = 0;
};

}  // namespace

Expression parse_condition(std::string_view text, std::size_t size_limit) {
    return ConditionParser(text, size_limit).condition();
}

std::optional<Rational> evaluate(const Expression& expression,
                                 const std::function<Rational(const std::string&)>& value_of) {
    if (expression.operands.empty()) {
        return expression.kind == ExpressionKind::name ? value_of(expression.name) : expression.number;
    }
    Rational result = expression.kind == ExpressionKind::sum ? 0 : 1;
    for (const Expression& operand : expression.operands) {
        std::optional<Rational> value = evaluate(operand, value_of);
        if (!value) {
            return std::nullopt;
        }
        if (expression.kind == ExpressionKind::sum) {
            result += operand.inverted ? Rational(-*value) : *value;
            continue;
        }
        const auto size = static_cast<unsigned>(std::abs(expression.exponent));
        const Rational power(pow(numerator(*value), size), pow(denominator(*value), size));
        if (!operand.inverted && expression.exponent >= 0) {
            result *= power;
        } else if (power == 0) {
            return std::nullopt;
        } else {
            result /= power;
        }
    }
    return result;
}

void for_each_name(const Expression& expression, const std::function<void(const std::string&)>& visit) {
    if (expression.kind == ExpressionKind::name) {
        visit(expression.name);
    }
    for (const Expression& operand : expression.operands) {
        for_each_name(operand, visit);
    }
}

}  // namespace tmesh
