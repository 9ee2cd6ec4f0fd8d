// The .tmesh format: one statement a line.
#include <fmt/format.h>

#include <array>

#include "io/read/statements.hpp"
#include "io/read/text.hpp"

namespace tmesh::reading {
namespace {

enum class Keyword : std::uint8_t {
    h,
    v,
    box,
    x,
    y,
    z,
    wall,
    lower,
    degree,
    smoothness,
    boundary,
    patch,
    unknown
};

Keyword keyword_of(std::string_view word) {
    constexpr std::array<std::string_view, 12> words{
        "h", "v", "box", "x", "y", "z", "wall", "lower", "degree", "smoothness", "boundary", "patch"};
    const auto* found = std::find_if(words.begin(), words.end(),
                                     [&](std::string_view known) { return same_word(word, known); });
    return static_cast<Keyword>(found - words.begin());
}

/// A place in the file, from which statements are taken in turn.
struct StatementCursor {
    std::string_view rest;
    SourceLine line;
    std::string_view word{};
    Keyword keyword = Keyword::unknown;
    std::string_view arguments{};

    /// Skips comments and blank lines. False at the end of the file.
    bool advance() {
        do {
            if (rest.empty()) {
                return false;
            }
            ++line;
            arguments = take_line(rest);
            arguments = arguments.substr(0, arguments.find('#'));
            word = take_word(arguments);
        } while (word.empty());
        keyword = keyword_of(word);
        return true;
    }
};

/// The statements up to the next `patch`.
class TmeshPatchReader {
public:
    TmeshPatchReader(const Source& source, SourceLine line) : patch_(source, line) {}

    void read(const StatementCursor& statement) {
        patch_.at_line(statement.line);
        try {
            dispatch(statement);
        } catch (const InputError& error) {
            throw error.located({}, statement.line);
        }
    }

    AnyPatch finish() { return patch_.finish(); }

private:
    void dispatch(const StatementCursor& statement) {
        switch (statement.keyword) {
            case Keyword::h:
                return patch_.segment(Orientation::horizontal,
                                      coordinates(statement, 3, 4, "h Y X0 X1 [MULTIPLICITY]"));
            case Keyword::v:
                return patch_.segment(Orientation::vertical,
                                      coordinates(statement, 3, 4, "v X Y0 Y1 [MULTIPLICITY]"));
            case Keyword::box:
                return patch_.box(coordinates(statement, 4, 6, "box X0 Y0 X1 Y1` or `box X0 Y0 Z0 X1 Y1 Z1"));
            case Keyword::wall:
                return patch_.wall(
                    coordinates(statement, 6, 7, "wall AXIS POSITION U0 V0 U1 V1 [MULTIPLICITY]"));
            case Keyword::lower:
                return patch_.lower(coordinates(statement, 5, 5, "lower X0 Y0 X1 Y1 AMOUNT"));
            case Keyword::x:
            case Keyword::y:
            case Keyword::z:
                return all_names_read_ ? void() : read_names(statement);
            case Keyword::degree:
                return patch_.degree(split(statement, 1, 3, "degree D [D2 [D3]]"));
            case Keyword::smoothness:
                return patch_.smoothness(split(statement, 1, 3, "smoothness R [R2 [R3]]"));
            case Keyword::boundary:
                return patch_.boundary(split(statement, 1, 1, "boundary zero")[0]);
            default:
                throw InputError(
                    fmt::format("{} starts no statement: write degree, smoothness, boundary, x, y, z, box, "
                                "h, v, wall, lower or patch, "
                                "or # before a comment",
                                in_quotes(statement.word)));
        }
    }

    PatchStatements::Words split(const StatementCursor& statement, std::size_t least, std::size_t most,
                                 const char* form) {
        std::string_view rest = statement.arguments;
        std::size_t count = 0;
        for (; count < most && !(words_[count] = take_word(rest)).empty(); ++count) {
        }
        if (count < least || !take_word(rest).empty() || (statement.keyword == Keyword::box && count == 5)) {
            throw InputError(fmt::format("too {} values: write `{}`{}", count < least ? "few" : "many", form,
                                         mentions(statement.arguments, ",") ? ", without commas" : ""));
        }
        return std::span(words_).first(count);
    }

    /// The same, with all names defined.
    PatchStatements::Words coordinates(const StatementCursor& statement, std::size_t least, std::size_t most,
                                       const char* form) {
        const PatchStatements::Words words = split(statement, least, most, form);
        for (const std::string_view word : words.subspan(statement.keyword == Keyword::wall ? 1 : 0)) {
            if (is_letter(word.front()) && !all_names_read_ && !patch_.knows(word)) {
                read_later_names(statement);
            }
        }
        return words;
    }

    void read_names(const StatementCursor& statement) {
        std::string_view rest = trimmed(statement.arguments);
        do {
            const std::string_view entry = rest;
            const std::string_view name = take_while(rest, [](char c) { return c != '=' && !is_space(c); });
            take_while(rest, is_space);
            const bool equals = rest.starts_with('=');
            rest.remove_prefix(equals ? 1 : 0);
            const std::string_view value = take_word(rest);
            if (!equals || value.empty()) {
                throw InputError(fmt::format("expected NAME=VALUE, not {}", in_quotes(entry)));
            }
            patch_.define(parse_axis(statement.word), name, value);
            take_while(rest, is_space);
        } while (!rest.empty());
    }

    /// Statements come in any order, but only a name used before its definition costs this second pass.
    void read_later_names(const StatementCursor& statement) {
        for (StatementCursor ahead = statement; ahead.advance() && ahead.keyword != Keyword::patch;) {
            if (ahead.keyword == Keyword::x || ahead.keyword == Keyword::y || ahead.keyword == Keyword::z) {
                read(ahead);
            }
        }
        patch_.at_line(statement.line);
        all_names_read_ = true;
    }

    PatchStatements patch_;
    std::array<std::string_view, 7> words_;
    bool all_names_read_ = false;
};

}  // namespace

bool is_tmesh_keyword(std::string_view word) {
    return keyword_of(word) != Keyword::unknown;
}

std::vector<AnyPatch> read_tmesh(const Source& source) {
    std::vector<AnyPatch> patches;
    StatementCursor statement{source.text, source.options.first_line - 1};
    for (bool more = statement.advance(); more;) {
        TmeshPatchReader reader(source, statement.line);
        if (statement.keyword == Keyword::patch) {
            if (!trimmed(statement.arguments).empty()) {
                throw InputError("`patch` stands alone on its line", statement.line);
            }
            more = statement.advance();
        }
        for (; more && statement.keyword != Keyword::patch; more = statement.advance()) {
            reader.read(statement);
        }
        patches.push_back(reader.finish());
    }
    return patches;
}

}  // namespace tmesh::reading
