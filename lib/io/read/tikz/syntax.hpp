// The lexical rules of TeX. Each take_ function removes from the front of `text` what it returns.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/read/text.hpp"

namespace tmesh::reading::tikz {

/// Without comments and verbatim text, but with every line end.
std::string strip_comments(std::string_view text);

/// Skips spaces; then removes `prefix` if it is there.
bool take_prefix(std::string_view& text, std::string_view prefix);

/// Skips spaces; then tells whether `c` is next.
bool next_is(std::string_view& text, char c);

/// The name after the backslash with which `text` starts.
std::string_view take_command(std::string_view& text);

/// What stands between the bracket with which `text` starts and its partner. Throws InputError without one.
std::string_view take_enclosed(std::string_view& text);

/// The content of `[...]`, if that is next.
std::optional<std::string_view> take_options(std::string_view& text);

/// The content of a group, or else one command or character.
std::string_view take_argument(std::string_view& text);

/// The first `mark` outside braces, and outside parentheses if they count; or npos.
std::size_t find_outside(std::string_view text, std::string_view mark, bool parentheses = false);

/// Up to the next semicolon, which is passed. Throws InputError without one.
std::string_view take_statement(std::string_view& text);

/// Trimmed parts, empty ones included.
std::vector<std::string_view> split_outside(std::string_view text, std::string_view mark, bool parentheses);

/// Trimmed, and without one pair of braces around all of it.
std::string_view unbraced(std::string_view text);

/// Whether `word` is in a list such as "a|b c|d".
bool is_one_of(std::string_view word, std::string_view list);

}  // namespace tmesh::reading::tikz
