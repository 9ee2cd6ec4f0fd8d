// Columns, lists and counts in plain text.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace tmesh {

/// One line for each row, with two spaces between columns and none at the end. The first `flush_left`
/// columns are aligned left and the others right.
std::string text_table(const std::vector<std::vector<std::string>>& rows, std::size_t flush_left,
                       std::string_view indent);

/// The items with `separator` between them, in lines of at most 100 characters where the items allow.
std::vector<std::string> wrapped_lines(const std::vector<std::string>& items, std::string_view separator);

/// "1 root", "2 roots".
template <class Integral>
std::string counted(Integral count, std::string_view noun) {
    return std::to_string(count) + ' ' + std::string(noun) + (count == 1 ? "" : "s");
}

}  // namespace tmesh
