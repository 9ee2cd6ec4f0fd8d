#include "io/read/end_tags.hpp"

#include <fmt/format.h>

#include "io/read/text.hpp"

namespace tmesh::reading {
namespace {

/// Takes the markup with which the text starts, or all the text if it does not end.
std::string_view take_markup(std::string_view& text) {
    std::size_t end = std::string_view::npos;
    if (text.starts_with("<!--") || text.starts_with("<![") || text.starts_with("<?")) {
        const std::string_view close = text[1] == '?' ? "?>" : text[2] == '[' ? "]]>" : "-->";
        end = text.find(close, 2);
        end += end == std::string_view::npos ? 0 : close.size() - 1;
    } else {
        end = text.find_first_of("\"'>");
        while (end != std::string_view::npos && text[end] != '>') {
            end = text.find(text[end], end + 1);
            end = end == std::string_view::npos ? end : text.find_first_of("\"'>", end + 1);
        }
    }
    const std::string_view markup = text.substr(0, end == std::string_view::npos ? end : end + 1);
    text.remove_prefix(markup.size());
    return markup;
}

}  // namespace

std::string with_matching_end_tags(const Source& source) {
    constexpr std::size_t most_warnings = 10;
    // A longer name would let a short file grow without bound.
    constexpr std::size_t longest_name = 100;
    LineFinder lines(source.text, source.options.first_line);
    std::string result;
    std::vector<std::string_view> open;
    std::size_t changes = 0;
    for (std::string_view rest = source.text;
         result += take_while(rest, [](char c) { return c != '<'; }), !rest.empty();) {
        const std::size_t offset = source.text.size() - rest.size();
        const std::string_view markup = take_markup(rest);
        const bool closes = markup.starts_with("</");
        std::string_view after = markup.substr(closes ? 2 : 1);
        const std::string_view name =
            take_while(after, [](char c) { return !is_space(c) && c != '>' && c != '/'; });
        if (closes && !open.empty() && open.back() != name && open.back().size() <= longest_name) {
            result += fmt::format("</{}{}", open.back(), after);
            if (++changes <= most_warnings) {
                source.note(lines.at(offset),
                            fmt::format("warning: the end tag {} is taken to close {}, as G+Smo does",
                                        in_quotes(name), in_quotes(open.back())));
            }
        } else {
            result += markup;
        }
        if (closes && !open.empty()) {
            open.pop_back();
        } else if (!closes && !markup.ends_with("/>") && !name.starts_with('!') && !name.starts_with('?')) {
            open.push_back(name);
        }
    }
    return result;
}

}  // namespace tmesh::reading
