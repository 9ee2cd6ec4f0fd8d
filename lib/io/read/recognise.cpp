#include <fmt/format.h>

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
    if (trimmed(text).starts_with("#TS0")) {
        return read_tsm;
    }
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

bool has_any(std::string_view text, std::initializer_list<std::string_view> words) {
    return std::ranges::any_of(words, [&](std::string_view word) { return mentions(text, word); });
}

/// Whether at least half of the first statements have a keyword. Those of an OBJ file have only `v`.
bool looks_like_tmesh(std::string_view text) {
    constexpr int most_lines = 1'000;
    int lines = 0;
    int known = 0;
    bool beyond_v = false;
    while (!text.empty() && lines < most_lines) {
        std::string_view line = take_line(text);
        if (const std::string_view word = take_word(line); !word.empty() && !word.starts_with('#')) {
            ++lines;
            known += is_tmesh_keyword(word) ? 1 : 0;
            beyond_v = beyond_v || (is_tmesh_keyword(word) && !same_word(word, "v"));
        }
    }
    return lines == 0 || (beyond_v && 2 * known >= lines);
}

bool looks_like_g2(std::string_view text) {
    const std::string_view first = take_word(text);
    return is_gotools_class(first) && take_word(text) == "1" && take_word(text) == "0";
}

struct Format {
    Reader reader;
    std::string_view name;
    std::array<std::string_view, 3> endings;
    /// Asked only once the reader has failed.
    bool (*is_evident)(std::string_view text);
};

constexpr std::array<Format, 7> formats{{
    {read_tmesh, "tmesh", {".tmesh"}, looks_like_tmesh},
    {read_json,
     "JSON",
     {".json", ".jsonl"},
     [](std::string_view text) {
         return has_any(text, {"tmesh", R"("boxes")", R"("walls")", R"("h")", R"("v")", R"("degree")",
                               R"("functions")"});
     }},
    {read_lr,
     "LRsplines",
     {".lr"},
     [](std::string_view text) {
         return has_any(text, {"LRSPLINE", "] x ["});
     }},
    {read_g2, "GoTools", {".g2"}, looks_like_g2},
    {read_gismo,
     "G+Smo",
     {".xml"},
     [](std::string_view text) {
         return has_any(text, {"<Basis", "<xml"});
     }},
    {read_tsm, "T-Splines", {".tsm"}, [](std::string_view /*text*/) { return true; }},
    {read_tikz,
     "TikZ",
     {".tex", ".tikz", ".pgf"},
     [](std::string_view text) { return holds_tikz(text) || has_any(text, {"\\documentclass"}); }},
}};

/// Null for an ending that no format has.
const Format* by_ending(const std::string& name) {
    const std::filesystem::path path(name);
    const std::string ending =
        (same_word(path.extension().string(), ".gz") ? path.stem() : path).extension().string();
    const auto* const found = std::ranges::find_if(formats, [&](const Format& format) {
        return std::ranges::any_of(
            format.endings, [&](std::string_view own) { return !own.empty() && same_word(own, ending); });
    });
    return found == formats.end() ? nullptr : found;
}

}  // namespace

std::vector<AnyPatch> read_any_format(const Source& source) {
    const Format* const named = by_ending(source.name);
    Reader reader = by_content(source.text);
    if (reader == nullptr) {
        reader = named == nullptr || trimmed(source.text).empty() ? read_tmesh : named->reader;
    }
    try {
        return reader(source);
    } catch (const InputError&) {
        const Format* const format = std::ranges::find(formats, reader, &Format::reader);
        // An ending such as .xml or .json says little.
        if (format->is_evident(source.text) ||
            (format == named && reader != read_gismo && reader != read_json)) {
            throw;
        }
    }
    std::string_view text = source.text;
    const std::size_t start = take_while(text, is_space).size();
    throw InputError(fmt::format("this file, which starts with {}, is of no known format. tmesh reads {}",
                                 in_quotes(take_line(text)), known_formats()),
                     LineFinder(source.text, source.options.first_line).at(start));
}

}  // namespace tmesh::reading

std::string tmesh::known_formats() {
    std::string text;
    for (const reading::Format& format : reading::formats) {
        text += fmt::format("{}{} ({})",
                            text.empty()                          ? ""
                            : &format == &reading::formats.back() ? " and "
                                                                  : ", ",
                            format.name, format.endings[0]);
    }
    return text + ", also after gzip";
}
