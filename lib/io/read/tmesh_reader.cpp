// The .tmesh format: one statement a line.
#include <fmt/format.h>

#include <array>

#include "io/read/sketch.hpp"
#include "io/read/text.hpp"
#include "tmesh/limits.hpp"

namespace tmesh::reading {
namespace {

enum class Keyword : std::uint8_t { h, v, box, x, y, degree, smoothness, patch, unknown };

Keyword keyword_of(std::string_view word) {
    constexpr std::array<std::string_view, 8> words{"h", "v",      "box",        "x",
                                                    "y", "degree", "smoothness", "patch"};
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
    TmeshPatchReader(const Source& source, SourceLine line) : sketch_(source, line) {}

    void read(const StatementCursor& statement) {
        sketch_.at_line(statement.line);
        try {
            dispatch(statement);
        } catch (const InputError& error) {
            throw error.located({}, statement.line);
        }
    }

    Patch finish() {
        if (degree_ && smoothness_) {
            try {
                validate(*smoothness_, *degree_);
            } catch (const InputError& error) {
                throw error.located({}, smoothness_line_);
            }
        }
        Patch patch = sketch_.finish();
        patch.degree = degree_;
        patch.smoothness = smoothness_;
        return patch;
    }

private:
    void dispatch(const StatementCursor& statement) {
        switch (statement.keyword) {
            case Keyword::h:
                return read_segment(statement, Orientation::horizontal, "h Y X0 X1 [MULTIPLICITY]");
            case Keyword::v:
                return read_segment(statement, Orientation::vertical, "v X Y0 Y1 [MULTIPLICITY]");
            case Keyword::box:
                return read_box(statement);
            case Keyword::x:
            case Keyword::y:
                return all_names_read_ ? void() : read_names(statement);
            case Keyword::degree:
                return read_pair(statement, degree_, "the degree", "degree D [D2]", 0, limits::degree);
            case Keyword::smoothness:
                smoothness_line_ = statement.line;
                return read_pair(statement, smoothness_, "the smoothness", "smoothness R [R2]", -1,
                                 limits::degree - 1);
            default:
                throw InputError(
                    fmt::format("{} starts no statement: write degree, smoothness, x, y, box, h, v or patch, "
                                "or # before a comment",
                                in_quotes(statement.word)));
        }
    }

    /// Fills words_, and returns how many there are.
    std::size_t split(const StatementCursor& statement, std::size_t least, std::size_t most,
                      const char* form) {
        std::string_view rest = statement.arguments;
        std::size_t count = 0;
        for (; count < most && !(words_[count] = take_word(rest)).empty(); ++count) {
        }
        if (count < least || !take_word(rest).empty()) {
            throw InputError(fmt::format("too {} values: write `{}`{}", count < least ? "few" : "many", form,
                                         mentions(statement.arguments, ",") ? ", without commas" : ""));
        }
        return count;
    }

    Number coordinate(const StatementCursor& statement, std::size_t i, Axis axis) {
        if (is_letter(words_[i].front()) && !all_names_read_ && !sketch_.knows(words_[i])) {
            read_later_names(statement);
        }
        return sketch_.number_or_name(words_[i], axis);
    }

    void read_segment(const StatementCursor& statement, Orientation orientation, const char* form) {
        const std::size_t count = split(statement, 3, 4, form);
        const Number position = coordinate(statement, 0, across(orientation));
        const Number from = coordinate(statement, 1, along(orientation));
        const Number to = coordinate(statement, 2, along(orientation));
        sketch_.segment(orientation, position, from, to, count == 4 ? parse_multiplicity(words_[3]) : 1);
    }

    void read_box(const StatementCursor& statement) {
        split(statement, 4, 4, "box X0 Y0 X1 Y1");
        const Number x0 = coordinate(statement, 0, Axis::x);
        const Number y0 = coordinate(statement, 1, Axis::y);
        const Number x1 = coordinate(statement, 2, Axis::x);
        sketch_.box(x0, y0, x1, coordinate(statement, 3, Axis::y));
    }

    template <class Pair>
    void read_pair(const StatementCursor& statement, std::optional<Pair>& target, const char* what,
                   const char* form, int least, int most) {
        const std::size_t count = split(statement, 1, 2, form);
        const Pair pair{static_cast<int>(parse_integer(words_[0], what, least, most)),
                        static_cast<int>(parse_integer(words_[count - 1], what, least, most))};
        if (target) {
            throw InputError(fmt::format("{} is given twice; a line `patch` starts another mesh", what));
        }
        target = pair;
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
            sketch_.define(statement.keyword == Keyword::x ? Axis::x : Axis::y, name, parse_number(value));
            take_while(rest, is_space);
        } while (!rest.empty());
    }

    /// Statements come in any order, but only a name used before its definition costs this second pass.
    void read_later_names(const StatementCursor& statement) {
        for (StatementCursor ahead = statement; ahead.advance() && ahead.keyword != Keyword::patch;) {
            if (ahead.keyword == Keyword::x || ahead.keyword == Keyword::y) {
                read(ahead);
            }
        }
        sketch_.at_line(statement.line);
        all_names_read_ = true;
    }

    Sketch sketch_;
    std::array<std::string_view, 4> words_;
    std::optional<Degree> degree_;
    std::optional<Smoothness> smoothness_;
    SourceLine smoothness_line_ = 0;
    bool all_names_read_ = false;
};

}  // namespace

bool is_tmesh_keyword(std::string_view word) {
    return keyword_of(word) != Keyword::unknown;
}

std::vector<Patch> read_tmesh(const Source& source) {
    std::vector<Patch> patches;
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
