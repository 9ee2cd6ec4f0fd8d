#include <array>
#include <filesystem>

#include "io/read/formats.hpp"
#include "io/read/text.hpp"

namespace tmesh::reading {
namespace {

/// How many of the first words are unsigned integers, up to `most`.
int leading_integers(std::string_view text, int most) {
    int count = 0;
    for (; count < most; ++count) {
        const std::string_view word = take_word(text);
        if (word.empty() || !std::all_of(word.begin(), word.end(), is_digit)) {
            break;
        }
    }
    return count;
}

bool starts_as_json(std::string_view text) {
    const std::string_view opening =
        take_while(text, [](char c) { return c == '[' || c == '{' || is_space(c); });
    return !opening.empty() && (text.empty() || text[0] == '"' || text[0] == '}' || text[0] == ']');
}

bool holds_tikz(std::string_view text) {
    return text.find("{tikzpicture}") != std::string_view::npos ||
           text.find("\\tikz") != std::string_view::npos || text.find("\\draw") != std::string_view::npos;
}

Reader by_content(std::string_view text) {
    bool lr_banner = false;
    for (text = trimmed(text); text.starts_with('#'); take_while(text, is_space)) {
        lr_banner = mentions(take_line(text), "LRSPLINE") || lr_banner;
    }
    std::string_view rest = text;
    std::string_view line = take_line(rest);
    if (leading_integers(line, 1) == 1) {
        // GoTools' class numbers start at 100, which is above every order.
        const bool class_number = take_word(line).size() == 3 && leading_integers(text, 3) == 3;
        if (lr_banner || (!class_number && leading_integers(line, 6) == 6)) {
            return read_lr;
        }
        if (class_number) {
            return read_g2;
        }
    }
    if (is_tmesh_keyword(take_word(line))) {
        return read_tmesh;
    }
    if (text.starts_with('<')) {
        return read_gismo;
    }
    if (starts_as_json(text)) {
        return read_json;
    }
    if (holds_tikz(text) || text.starts_with('\\')) {
        return read_tikz;
    }
    return lr_banner ? read_lr : nullptr;
}

}  // namespace

Reader recognise(const Source& source) {
    if (const Reader reader = by_content(source.text)) {
        return reader;
    }
    constexpr std::array<std::pair<std::string_view, Reader>, 8> endings{{{".json", read_json},
                                                                          {".jsonl", read_json},
                                                                          {".lr", read_lr},
                                                                          {".g2", read_g2},
                                                                          {".xml", read_gismo},
                                                                          {".tex", read_tikz},
                                                                          {".tikz", read_tikz},
                                                                          {".pgf", read_tikz}}};
    const std::string ending = std::filesystem::path(source.name).extension().string();
    for (const auto& [known, reader] : endings) {
        if (same_word(ending, known) && !trimmed(source.text).empty()) {
            return reader;
        }
    }
    return read_tmesh;
}

}  // namespace tmesh::reading
