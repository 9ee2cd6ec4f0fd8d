#include "io/read/text.hpp"

#include <fmt/format.h>

#include <charconv>
#include <limits>

namespace tmesh::reading {

bool mentions(std::string_view text, std::string_view word) {
    return std::search(text.begin(), text.end(), word.begin(), word.end(),
                       [](char c, char d) { return lower_case(c) == lower_case(d); }) != text.end();
}

std::string_view trimmed(std::string_view text) {
    take_while(text, is_space);
    while (!text.empty() && is_space(text.back())) {
        text.remove_suffix(1);
    }
    return text;
}

std::string in_quotes(std::string_view text) {
    std::size_t size = std::min<std::size_t>(text.size(), 40);
    while (size > 0 && size < text.size() && (text[size] & 0xC0) == 0x80) {  // Inside a character.
        --size;
    }
    std::string shown(text.substr(0, size));
    std::replace_if(
        shown.begin(), shown.end(), [](char c) { return static_cast<unsigned char>(c) < ' ' || c == 0x7F; },
        ' ');
    return fmt::format("'{}{}'", shown, size < text.size() ? "..." : "");
}

Rational parse_number(std::string_view word) {
    if (word.find(',') != std::string_view::npos) {
        throw InputError(fmt::format(
            "{} holds a comma: write a decimal point, not a decimal comma, and only spaces between numbers",
            in_quotes(word)));
    }
    if (word.empty() || !std::all_of(word.begin(), word.end(), [](char c) { return c > ' ' && c < 0x7F; })) {
        throw InputError(
            fmt::format("{} is not a number: write it in plain digits, without spaces", in_quotes(word)));
    }
    return parse_rational(word);
}

Count parse_integer(std::string_view word, std::string_view what, Count least, Count most) {
    // Spreadsheets and scripts write 3 as +3 or 3.0.
    std::string_view digits = word.substr(word.size() > 1 && word[0] == '+' && is_digit(word[1]) ? 1 : 0);
    Count value = 0;
    const auto [end, failure] = std::from_chars(digits.data(), digits.data() + digits.size(), value);
    digits.remove_prefix(static_cast<std::size_t>(end - digits.data()));
    const bool whole =
        digits.empty() || (digits[0] == '.' && digits.find_first_not_of('0', 1) == std::string_view::npos);
    if (failure == std::errc::invalid_argument || !whole) {
        throw InputError(fmt::format("{} must be a whole number, not {}{}", what, in_quotes(word),
                                     mentions(word, ",") ? ", which holds a comma" : ""));
    }
    if (failure != std::errc{} || value < least || value > most) {
        throw InputError(
            fmt::format("{} must lie between {} and {}, but is {}", what, least, most, in_quotes(word)));
    }
    return value;
}

int parse_multiplicity(std::string_view word) {
    return static_cast<int>(parse_integer(word, "a multiplicity", 1, std::numeric_limits<int>::max()));
}

SourceLine LineFinder::at(std::size_t offset) {
    offset = std::min(offset, text_.size());
    const auto [from, to] = std::minmax(offset_, offset);
    const auto ends = static_cast<SourceLine>(std::count(text_.data() + from, text_.data() + to, '\n'));
    line_ = offset < offset_ ? line_ - ends : line_ + ends;
    offset_ = offset;
    return line_;
}

}  // namespace tmesh::reading
