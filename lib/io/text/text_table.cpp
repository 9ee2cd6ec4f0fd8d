#include "io/text/text_table.hpp"

#include <algorithm>

namespace tmesh {

std::string text_table(const std::vector<std::vector<std::string>>& rows, std::size_t flush_left,
                       std::string_view indent) {
    std::vector<std::size_t> widths;
    for (const std::vector<std::string>& row : rows) {
        widths.resize(std::max(widths.size(), row.size()));
        for (std::size_t i = 0; i < row.size(); ++i) {
            widths[i] = std::max(widths[i], row[i].size());
        }
    }
    std::string text;
    for (const std::vector<std::string>& row : rows) {
        std::string line(indent);
        for (std::size_t i = 0; i < row.size(); ++i) {
            const std::size_t padding = widths[i] - row[i].size();
            line.append(i < flush_left ? 0 : padding, ' ').append(row[i]);
            line.append(i < flush_left ? padding + 2 : 2, ' ');
        }
        line.erase(line.find_last_not_of(' ') + 1);
        text += line + '\n';
    }
    return text;
}

std::vector<std::string> wrapped_lines(const std::vector<std::string>& items, std::string_view separator) {
    constexpr std::size_t width = 100;
    std::vector<std::string> lines;
    for (const std::string& item : items) {
        if (!lines.empty()) {
            lines.back() += separator;
        }
        if (lines.empty() || lines.back().size() + item.size() + separator.size() > width) {
            if (!lines.empty()) {
                lines.back().erase(lines.back().find_last_not_of(' ') + 1);
            }
            lines.emplace_back();
        }
        lines.back() += item;
    }
    return lines;
}

}  // namespace tmesh
