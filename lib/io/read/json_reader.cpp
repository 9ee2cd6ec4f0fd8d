// JSON meshes: objects that mirror the statements of a .tmesh file, alone, in arrays or one after another.
#include <fmt/format.h>

#include <deque>
#include <map>

#include "io/read/decode.hpp"
#include "io/read/json_text.hpp"
#include "io/read/sketch.hpp"
#include "tmesh/limits.hpp"

namespace tmesh::reading {
namespace {

class JsonMeshReader {
public:
    explicit JsonMeshReader(const Source& source)
        : source_(source), lines_(source.text, source.options.first_line) {}

    std::vector<Patch> read() {
        std::vector<Patch> patches;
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

    /// Fills row_, and returns its length.
    std::size_t split(std::string_view array, std::size_t least, std::size_t most, const char* form) {
        std::size_t count = 0;
        for_each(array, form,
                 [&](std::string_view item) { row_[std::min(count++, most - 1)] = word_of(item); });
        if (count < least || count > most) {
            throw InputError(fmt::format("expected {}, not {}", form, in_quotes(array)));
        }
        return count;
    }

    template <class Pair>
    std::optional<Pair> read_pair(std::string_view value, const char* what, int least, int most) {
        if (value.empty()) {
            return std::nullopt;
        }
        visit(value);
        row_[0] = word_of(value);
        const std::size_t count = value.starts_with('[') ? split(value, 1, 2, "one or two integers") : 1;
        return Pair{static_cast<int>(parse_integer(row_[0], what, least, most)),
                    static_cast<int>(parse_integer(row_[count - 1], what, least, most))};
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

    Patch read_mesh(std::string_view object) {
        Members members = members_of(object, "a mesh");
        check_marker(members["format"], members["version"]);
        require_known(members,
                      {"format", "version", "degree", "smoothness", "x", "y", "boxes", "h", "v", "functions",
                       "file", "patch", "line", "name", "comment"},
                      "a mesh has degree, smoothness, x, y, boxes, h, v and functions");
        Sketch sketch(source_, visit(object));
        const auto degree = read_pair<Degree>(members["degree"], "the degree", 0, limits::degree);
        const auto smoothness =
            read_pair<Smoothness>(members["smoothness"], "the smoothness", -1, limits::degree - 1);
        if (degree && smoothness) {
            validate(*smoothness, *degree);
        }
        read_names(sketch, members["x"], Axis::x);
        read_names(sketch, members["y"], Axis::y);
        for_each(members["boxes"], "'boxes'", [&](std::string_view box) {
            split(box, 4, 4, "a box [x0, y0, x1, y1]");
            sketch.at_line(line_);
            sketch.box(sketch.number_or_name(row_[0], Axis::x), sketch.number_or_name(row_[1], Axis::y),
                       sketch.number_or_name(row_[2], Axis::x), sketch.number_or_name(row_[3], Axis::y));
        });
        read_segments(sketch, members["h"], Orientation::horizontal,
                      "a segment [y, x0, x1] or [y, x0, x1, multiplicity]");
        read_segments(sketch, members["v"], Orientation::vertical,
                      "a segment [x, y0, y1] or [x, y0, y1, multiplicity]");

        std::optional<std::vector<ListedFunction>> functions;
        if ((source_.options.functions || !sketch.has_lines()) && !members["functions"].empty()) {
            functions = read_functions(sketch, members["functions"], degree);
        }
        Patch patch = sketch.finish(std::move(functions));
        patch.degree = degree;
        patch.smoothness = smoothness;
        return patch;
    }

    void read_names(Sketch& sketch, std::string_view object, Axis axis) {
        if (object.empty()) {
            return;
        }
        JsonItems items = items_of(object, '{', "the names and values of coordinates");
        for (std::string_view key = items.next(); !key.empty(); key = items.next()) {
            sketch.at_line(visit(key));
            sketch.define(axis, word_of(key), parse_number(word_of(items.next())));
        }
    }

    void read_segments(Sketch& sketch, std::string_view array, Orientation orientation, const char* form) {
        for_each(array, "a list of segments", [&](std::string_view segment) {
            const std::size_t count = split(segment, 3, 4, form);
            sketch.at_line(line_);
            sketch.segment(orientation, sketch.number_or_name(row_[0], across(orientation)),
                           sketch.number_or_name(row_[1], along(orientation)),
                           sketch.number_or_name(row_[2], along(orientation)),
                           count == 4 ? parse_multiplicity(row_[3]) : 1);
        });
    }

    std::vector<ListedFunction> read_functions(Sketch& sketch, std::string_view array,
                                               std::optional<Degree> degree) {
        std::vector<ListedFunction> functions;
        for_each(array, "'functions'", [&](std::string_view object) {
            Members members = members_of(object, "a function");
            require_known(members, {"id", "x", "y"}, "a function has id, x and y");
            const SourceLine line = visit(object);
            sketch.at_line(line);
            if (!degree) {
                throw InputError("a mesh with functions must state its degree");
            }
            const auto knots = [&](std::string_view list, Axis axis) {
                std::vector<Number> numbers;
                for_each(list, "a function's knots", [&](std::string_view knot) {
                    numbers.push_back(sketch.number_or_name(word_of(knot), axis));
                });
                return numbers;
            };
            const std::string_view id = members["id"];
            functions.push_back(sketch.function(id.empty()            ? std::to_string(functions.size())
                                                : id.starts_with('"') ? unescaped_json(id)
                                                                      : std::string(id),
                                                knots(members["x"], Axis::x), knots(members["y"], Axis::y),
                                                *degree, line));
        });
        return functions;
    }

    const Source& source_;
    LineFinder lines_;
    SourceLine line_ = 0;
    std::array<std::string_view, 4> row_;
    /// Holds the words that are not in the text as they stand.
    std::deque<std::string> words_;
};

}  // namespace

std::vector<Patch> read_json(const Source& source) {
    return JsonMeshReader(source).read();
}

}  // namespace tmesh::reading
