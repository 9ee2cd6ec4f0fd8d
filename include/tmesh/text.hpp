// Keeps a user's text from acting on whatever displays it.
#pragma once

#include <string>
#include <string_view>

namespace tmesh {

/// For a terminal: each control character, and each byte that is not UTF-8, becomes `\xNN`.
std::string printable(std::string_view text);

/// A JSON string, with its quotes. Bytes that are not UTF-8 become U+FFFD.
std::string json_string(std::string_view text);

}  // namespace tmesh
