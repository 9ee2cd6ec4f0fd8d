// JSON meshes: objects that mirror the statements of a .tmesh file, alone, in arrays or one after another.
#include <fmt/format.h>

#include <deque>
#include <map>

#include "io/read/decode.hpp"
#include "io/read/json_text.hpp"
#include "io/read/statements.hpp"

namespace tmesh::reading {
namespace {

class JsonMeshReader {
public:
    explicit JsonMeshReader(const Source& source)
        : source_(source), lines_(source.text, source.options.first_line) {}

    std::vector<AnyPatch> read() {
        std::vector<AnyPatch> patches;
        try {
            for (std::string_view rest = trimmed(source_.text); !rest.empty();) {
                const std::string_view value = take_checked_json(rest, source_.text, lines_);
                if (value.starts_with('[')) {
                    for_each(value, "a list of meshes",
                             [&](std::string_view mesh) { patches.push_back(read_mesh(mesh)); });
                } else {
                    patches.push_back(read_mesh(value));
                }
            }
        } catch (const InputError& error) {
            throw error.located({}, line_);
        }
        return patches;
    }

private:
    /// Values by lower-case key. A member that is absent or null reads as empty.
    using Members = std::map<std::string, std::string_view>;

    /// Errors from now on name the value's line.
    SourceLine visit(std::string_view value) {
        return line_ = lines_.at(static_cast<std::size_t>(value.data() - source_.text.data()));
    }

    JsonItems items_of(std::string_view value, char bracket, std::string_view what) {
        visit(value);
        if (!value.starts_with(bracket)) {
            throw InputError(fmt::format("{} must be an {}, not {}", what,
                                         bracket == '[' ? "array" : "object", in_quotes(value)));
        }
        return JsonItems(value);
    }

    template <class Visitor>
    void for_each(std::string_view array, std::string_view what, Visitor visitor) {
        if (array.empty()) {
            return;
        }
        JsonItems items = items_of(array, '[', what);
        for (std::string_view item = items.next(); !item.empty(); item = items.next()) {
            visitor(item);
        }
    }

    Members members_of(std::string_view object, std::string_view what) {
        Members members;
        JsonItems items = items_of(object, '{', what);
        for (std::string_view key = items.next(); !key.empty(); key = items.next()) {
            std::string name = unescaped_json(key);
            std::transform(name.begin(), name.end(), name.begin(), lower_case);
            const std::string_view value = items.next();
            if (value != "null" && !members.emplace(name, value).second) {
                throw InputError(fmt::format("the key {} occurs twice", in_quotes(name)), visit(key));
            }
        }
        return members;
    }

    /// A misspelt key would otherwise drop lines in silence.
    void require_known(const Members& members, std::initializer_list<std::string_view> known,
                       const char* advice) {
        for (const auto& [key, value] : members) {
            if (!key.starts_with('_') && std::find(known.begin(), known.end(), key) == known.end()) {
                throw InputError(fmt::format("unknown key {}: {}", in_quotes(key), advice), visit(value));
            }
        }
    }

    /// A number as it is written, or the content of a string.
    std::string_view word_of(std::string_view value) {
        if (!value.starts_with('"')) {
            return value;
        }
        if (value.find('\\') == std::string_view::npos) {
            return trimmed(value.substr(1, value.size() - 2));
        }
        // An escape may hide a Unicode minus.
        const std::string& content = words_.emplace_back(unescaped_json(value));
        return trimmed(decode(content, words_.emplace_back(), line_));
    }

    PatchStatements::Words split(std::string_view array, std::size_t least, std::size_t most,
                                 const char* form) {
        std::size_t count = 0;
        for_each(array, form,
                 [&](std::string_view item) { row_[std::min(count++, most - 1)] = word_of(item); });
        if (count < least || count > most) {
            throw InputError(fmt::format("expected {}, not {}", form, in_quotes(array)));
        }
        return std::span(row_).first(count);
    }

    /// One integer, or an array of them.
    PatchStatements::Words orders(std::string_view value, PatchStatements& patch) {
        patch.at_line(visit(value));
        row_[0] = word_of(value);
        return value.starts_with('[') ? split(value, 1, 3, "one, two or three integers")
                                      : std::span(row_).first(1);
    }

    void check_marker(std::string_view format, std::string_view version) {
        if (!format.empty() && !same_word(word_of(format), "tmesh")) {
            throw InputError(fmt::format("the format is {}, not 'tmesh'", in_quotes(word_of(format))),
                             visit(format));
        }
        if (!version.empty() &&
            parse_integer(word_of(version), "the version", 1, no_index) > json_mesh_version) {
            throw InputError(fmt::format("version {} needs a newer tmesh: this one reads version {}",
                                         word_of(version), json_mesh_version),
                             visit(version));
        }
    }

    AnyPatch read_mesh(std::string_view object) {
        Members members = members_of(object, "a mesh");
        check_marker(members["format"], members["version"]);
        require_known(
            members,
            {"format", "version", "degree", "smoothness", "boundary", "x", "y", "z", "boxes", "h", "v",
             "walls", "lower", "functions", "file", "patch", "line", "name", "comment"},
            "a mesh has degree, smoothness, boundary, x, y, z, boxes, h, v, walls, lower and functions");
        PatchStatements patch(source_, visit(object));
        if (!members["degree"].empty()) {
            patch.degree(orders(members["degree"], patch));
        }
        if (!members["smoothness"].empty()) {
            patch.smoothness(orders(members["smoothness"], patch));
        }
        if (!members["boundary"].empty()) {
            patch.at_line(visit(members["boundary"]));
            patch.boundary(word_of(members["boundary"]));
        }
        for (const char* const axis : {"x", "y", "z"}) {
            read_names(patch, members[axis], parse_axis(axis));
        }
        const auto for_each_row = [&](const char* key, std::size_t least, std::size_t most, const char* form,
                                      auto add) {
            for_each(members[key], fmt::format("'{}'", key), [&](std::string_view row) {
                const PatchStatements::Words words = split(row, least, most, form);
                patch.at_line(line_);
                add(words);
            });
        };
        for_each_row("boxes", 4, 6, "a box [x0, y0, x1, y1] or [x0, y0, z0, x1, y1, z1]", [&](auto words) {
            if (words.size() == 5) {
                throw InputError("a box has four numbers or six, not five");
            }
            patch.box(words);
        });
        for_each_row("h", 3, 4, "a segment [y, x0, x1] or [y, x0, x1, multiplicity]",
                     [&](auto words) { patch.segment(Orientation::horizontal, words); });
        for_each_row("v", 3, 4, "a segment [x, y0, y1] or [x, y0, y1, multiplicity]",
                     [&](auto words) { patch.segment(Orientation::vertical, words); });
        for_each_row("walls", 6, 7, "a wall [axis, position, u0, v0, u1, v1], perhaps with a multiplicity",
                     [&](auto words) { patch.wall(words); });
        for_each_row("lower", 5, 5, "[x0, y0, x1, y1, amount]", [&](auto words) { patch.lower(words); });
        if ((source_.options.functions || patch.needs_functions()) && !members["functions"].empty()) {
            read_functions(patch, members["functions"]);
        }
        return patch.finish();
    }

    void read_names(PatchStatements& patch, std::string_view object, std::size_t axis) {
        if (object.empty()) {
            return;
        }
        JsonItems items = items_of(object, '{', "the names and values of coordinates");
        for (std::string_view key = items.next(); !key.empty(); key = items.next()) {
            patch.at_line(visit(key));
            const std::string_view name = word_of(key);
            patch.define(axis, name, word_of(items.next()));
        }
    }

    void read_functions(PatchStatements& patch, std::string_view array) {
        patch.start_functions();
        std::size_t count = 0;
        for_each(array, "'functions'", [&](std::string_view object) {
            Members members = members_of(object, "a function");
            require_known(members, {"id", "x", "y", "z"}, "a function has id, x and y, and in a volume z");
            std::array<std::vector<std::string_view>, 3> knots;
            for (const char* const axis : {"x", "y", "z"}) {
                for_each(members[axis], "a function's knots",
                         [&](std::string_view knot) { knots[parse_axis(axis)].push_back(word_of(knot)); });
            }
            patch.at_line(visit(object));
            const std::string_view id = members["id"];
            patch.function(id.empty()            ? std::to_string(count)
                           : id.starts_with('"') ? unescaped_json(id)
                                                 : std::string(id),
                           knots);
            ++count;
        });
    }

    const Source& source_;
    LineFinder lines_;
    SourceLine line_ = 0;
    std::array<std::string_view, 7> row_;
    /// Holds the words that are not in the text as they stand.
    std::deque<std::string> words_;
};

}  // namespace

std::vector<AnyPatch> read_json(const Source& source) {
    return JsonMeshReader(source).read();
}

}  // namespace tmesh::reading
