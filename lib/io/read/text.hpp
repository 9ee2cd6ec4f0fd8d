// Words, lines and numbers of decoded text.
#pragma once

#include <algorithm>
#include <string>
#include <string_view>

#include "exact/decimals.hpp"
#include "tmesh/error.hpp"
#include "tmesh/index.hpp"
#include "tmesh/rational.hpp"

namespace tmesh::reading {

constexpr bool is_space(char c) {
    return c == ' ' || c == '\t' || c == '\n' || c == '\r';
}

constexpr bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

constexpr bool is_letter(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

constexpr char lower_case(char c) {
    return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
}

/// Equality, whatever the case of the letters.
constexpr bool same_word(std::string_view a, std::string_view b) {
    return std::equal(a.begin(), a.end(), b.begin(), b.end(),
                      [](char c, char d) { return lower_case(c) == lower_case(d); });
}

/// Whether `word` occurs in `text`, whatever the case of the letters.
bool mentions(std::string_view text, std::string_view word);

std::string_view trimmed(std::string_view text);

/// Removes the longest prefix whose characters all pass `test`, and returns it.
template <class Test>
std::string_view take_while(std::string_view& text, Test test) {
    std::size_t size = 0;
    while (size < text.size() && test(text[size])) {
        ++size;
    }
    const std::string_view prefix(text.begin(), text.begin() + size);
    text.remove_prefix(size);
    return prefix;
}

/// Removes the first word and returns it. Empty when there is none.
inline std::string_view take_word(std::string_view& text) {
    take_while(text, is_space);
    return take_while(text, [](char c) { return !is_space(c); });
}

/// Removes the first line and returns it, without its end.
inline std::string_view take_line(std::string_view& text) {
    const std::string_view line = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(line.size() + 1, text.size()));
    return line;
}

/// The start of some input, in quotes, fit for a one-line message.
std::string in_quotes(std::string_view text);

/// parse_rational(), with advice on the ways in which people miswrite numbers.
Rational parse_number(std::string_view word);

/// `what` names it in a message, such as "the degree". Throws InputError outside least..most.
Count parse_integer(std::string_view word, std::string_view what, Count least, Count most);

/// Throws InputError unless it is a positive integer.
int parse_multiplicity(std::string_view word);

/// Finds the lines of places in one text. Quick when each place is near the one before.
class LineFinder {
public:
    LineFinder(std::string_view text, SourceLine first_line) : text_(text), line_(first_line) {}

    SourceLine at(std::size_t offset);

private:
    std::string_view text_;
    std::size_t offset_ = 0;
    SourceLine line_;
};

}  // namespace tmesh::reading
