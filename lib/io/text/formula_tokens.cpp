#include "io/text/formula_tokens.hpp"

#include <fmt/format.h>

#include "tmesh/error.hpp"

namespace tmesh {

std::vector<FormulaToken> formula_tokens(std::string_view text) {
    using Kind = FormulaToken::Kind;
    const auto is_digit = [](char c) { return c >= '0' && c <= '9'; };
    const auto is_letter = [](char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); };
    std::vector<FormulaToken> tokens;
    for (std::size_t start = 0, end = 0; start < text.size(); start = end) {
        const char first = text[end++];
        Kind kind = first == ' ' ? Kind::blank : Kind::sign;
        if (is_letter(first) || is_digit(first)) {
            kind = is_letter(first) ? Kind::name : Kind::integer;
            while (
                end < text.size() &&
                (is_digit(text[end]) || (kind == Kind::name && (is_letter(text[end]) || text[end] == '_')))) {
                ++end;
            }
        } else if (std::string_view("+-*/^() ").find(first) == std::string_view::npos) {
            throw InputError(fmt::format("character {} of a formula is not part of arithmetic", end));
        }
        tokens.push_back({kind, text.substr(start, end - start)});
    }
    return tokens;
}

}  // namespace tmesh
