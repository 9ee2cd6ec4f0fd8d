// JSON values as spans of the text. A parsed tree would round the numbers and forget the lines.
#pragma once

#include <string>
#include <string_view>

#include "io/read/text.hpp"

namespace tmesh::reading {

/// Removes the first value of a text that is not blank, and returns it. `text` lies in `whole`.
/// Throws InputError, with the line, unless the value is sound JSON.
std::string_view take_checked_json(std::string_view& text, std::string_view whole, LineFinder& lines);

/// Walks over a checked array or object. The items of an object are its keys and values in turn.
class JsonItems {
public:
    explicit JsonItems(std::string_view value) : rest_(value.substr(1, value.size() - 2)) {}

    /// Empty after the last.
    std::string_view next();

private:
    std::string_view rest_;
};

/// The content of a checked string.
std::string unescaped_json(std::string_view string);

}  // namespace tmesh::reading
