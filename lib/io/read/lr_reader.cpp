// The .lr format of LRsplines and IFEM: a header, then functions, mesh lines and elements, one a line.
#include <fmt/format.h>

#include <utility>

#include "io/read/text.hpp"
#include "io/read/volume_sketch.hpp"
#include "tmesh/limits.hpp"
#include "volume/box_tree.hpp"

namespace tmesh::reading {
namespace {

enum class LrRecord : std::uint8_t { header, function, mesh_line, element, end };

/// Takes one record apart. Throws InputError, with the expected form, where it differs.
class LrFields {
public:
    LrFields(std::string_view record, const char* form) : record_(record), rest_(record), form_(form) {}

    /// What precedes the next `mark`, which is passed.
    std::string_view before(char mark) {
        const std::string_view field = take_while(rest_, [&](char c) { return lower_case(c) != mark; });
        require(!rest_.empty());
        rest_.remove_prefix(1);
        return trimmed(field);
    }

    void expect(char mark) { require(before(mark).empty()); }
    void finish() const { require(trimmed(rest_).empty()); }

private:
    void require(bool holds) const {
        if (!holds) {
            throw InputError(fmt::format("expected {}, not {}", form_, in_quotes(record_)));
        }
    }

    std::string_view record_;
    std::string_view rest_;
    const char* form_;
};

class LrReader {
public:
    explicit LrReader(const Source& source)
        : source_(source), rest_(source.text), line_(source.options.first_line - 1) {}

    std::vector<AnyPatch> read() {
        std::vector<AnyPatch> patches;
        try {
            for (advance(); kind_ != LrRecord::end;) {
                patches.push_back(read_patch());
            }
        } catch (const InputError& error) {
            throw error.located({}, line_);
        }
        return patches;
    }

private:
    void advance() {
        while (!rest_.empty()) {
            ++line_;
            const std::string_view whole = take_line(rest_);
            record_ = trimmed(whole.substr(0, whole.find('#')));
            if (!record_.empty()) {
                kind_ = kind_of_record();
                return;
            }
        }
        kind_ = LrRecord::end;
    }

    /// The layout of elements has changed over time, but they alone hold two parentheses or a brace.
    [[nodiscard]] LrRecord kind_of_record() const {
        const auto count = [&](char c) { return std::count(record_.begin(), record_.end(), c); };
        if (count('{') > 0 || count('(') > 1) {
            return LrRecord::element;
        }
        // A wall of a volume has three brackets too, but commas in them.
        if (count(':') > 0 || (count('[') > 1 && count(',') < 3)) {
            return LrRecord::function;
        }
        return count('[') + count('(') > 0 ? LrRecord::mesh_line : LrRecord::header;
    }

    /// Reads as many records as there are, so that a wrong count takes no memory and is named as such.
    template <class ReadRecord>
    void read_section(LrRecord kind, const char* what, Count promised, ReadRecord read_record) {
        Count found = 0;
        for (; kind_ == kind; advance()) {
            read_record();
            ++found;
        }
        if (found != promised) {
            throw InputError(fmt::format("the header promises {} {}, but {} {}", promised, what,
                                         kind_ == LrRecord::end && found < promised
                                             ? "the file ends after"
                                             : "their list ends here with",
                                         found));
        }
    }

    AnyPatch read_patch() {
        std::vector<std::string_view> header;
        for (std::string_view rest = record_; !trimmed(rest).empty() && header.size() <= 8;) {
            header.push_back(take_word(rest));
        }
        if (kind_ != LrRecord::header || (header.size() != 7 && header.size() != 8)) {
            throw InputError(
                fmt::format("expected the header `p1 p2 [p3] functions lines elements dim rational`, not {}",
                            in_quotes(record_)));
        }
        const std::size_t variables = header.size() - 5;
        const bool is_volume = variables == 3;
        Triple degree{};
        for (std::size_t axis = 0; axis < variables; ++axis) {
            degree[axis] = static_cast<int>(
                               parse_integer(header[axis], "an order (degree + 1)", 1, limits::degree + 1)) -
                           1;
        }
        const auto count_at = [&](std::size_t place) {
            return parse_integer(header[variables + place], "a count", 0, no_index);
        };
        const std::array counts{count_at(0), count_at(1), count_at(2)};

        const SourceLine first_line = line_;
        Sketch sketch(source_, first_line);
        VolumeSketch volume(sketch, source_, first_line);
        std::vector<ListedFunction> functions;
        std::vector<VolumeFunction> volume_functions;
        advance();
        read_section(LrRecord::function, "functions", counts[0], [&] {
            auto [id, knots] = read_function(sketch, variables);
            if (is_volume) {
                volume_functions.push_back(volume.function(std::move(id), knots, degree, line_));
            } else if (ListedFunction function =
                           sketch.function(std::move(id), knots[0], knots[1], {degree[0], degree[1]}, line_);
                       source_.options.functions || counts[1] == 0) {
                functions.push_back(std::move(function));
            }
        });
        read_section(LrRecord::mesh_line, is_volume ? "mesh rectangles" : "mesh lines", counts[1],
                     [&] { is_volume ? read_wall(sketch, volume) : read_mesh_line(sketch); });
        read_section(LrRecord::element, "elements", counts[2], [&] {
            if (mentions(record_, "{") && !mentions(record_, "}")) {
                throw InputError("the element's list of functions is cut off");
            }
        });

        const auto check_cells = [&](std::size_t cells) {
            if (counts[2] != 0 && std::cmp_not_equal(counts[2], cells)) {
                source_.note(first_line,
                             fmt::format("warning: the file lists {} elements, but its {} make {} cells",
                                         counts[2], is_volume ? "rectangles" : "lines", cells));
            }
        };
        if (is_volume) {
            VolumePatch patch = volume.finish(degree, std::move(volume_functions));
            check_cells(patch.volume.cells().size());
            return patch;
        }
        Patch patch = sketch.finish(std::move(functions));
        patch.degree = Degree{degree[0], degree[1]};
        check_cells(patch.mesh.cells().size());
        return patch;
    }

    /// Its id and its knots.
    std::pair<std::string, std::array<std::vector<Number>, 3>> read_function(Sketch& sketch,
                                                                             std::size_t variables) const {
        sketch.at_line(line_);
        LrFields fields(record_, variables == 2
                                     ? "a function `id: [knots] x [knots] coefficients (weight)`"
                                     : "a function `id: [knots] x [knots] x [knots] coefficients (weight)`");
        const std::string_view id = fields.before(':');
        std::array<std::vector<Number>, 3> knots;
        for (std::size_t axis = 0; axis < variables; ++axis) {
            if (axis > 0) {
                fields.expect('x');
            }
            fields.expect('[');
            for (std::string_view list = fields.before(']'); !list.empty();) {
                knots[axis].push_back(sketch.number(take_word(list)));
            }
        }
        return {std::string(id), std::move(knots)};
    }

    void read_wall(Sketch& sketch, VolumeSketch& volume) const {
        volume.at_line(line_);
        LrFields fields(record_, "a mesh rectangle `[u0, u1] x [v0, v1] x [w0, w1] (m)`");
        std::array<Number, 3> low{};
        std::array<Number, 3> high{};
        std::vector<std::size_t> flat;
        for (std::size_t axis = 0; axis < 3; ++axis) {
            fields.expect('[');
            const std::string_view from = fields.before(',');
            const std::string_view to = fields.before(']');
            fields.expect(axis < 2 ? 'x' : '(');
            low[axis] = sketch.number(from);
            high[axis] = sketch.number(to);
            // As written: snapping may flatten another interval too.
            flat.insert(flat.end(), parse_number(from) == parse_number(to) ? 1 : 0, axis);
        }
        const int multiplicity = parse_multiplicity(fields.before(')'));
        fields.finish();
        if (flat.size() != 1) {
            throw InputError("exactly one interval of a mesh rectangle must have equal ends");
        }
        const auto [u, v] = other_axes(flat[0]);
        volume.wall(flat[0], low[flat[0]], {low[u], low[v], high[u], high[v]}, multiplicity);
    }

    void read_mesh_line(Sketch& sketch) const {
        sketch.at_line(line_);
        LrFields fields(record_, "a mesh line `u x [v0, v1] (m)` or `[u0, u1] x v (m)`");
        const bool horizontal = record_.starts_with('[');
        std::string_view position = horizontal ? std::string_view{} : fields.before('x');
        fields.expect('[');
        const std::string_view from = fields.before(',');
        const std::string_view to = fields.before(']');
        if (horizontal) {
            fields.expect('x');
            position = fields.before('(');
        } else {
            fields.expect('(');
        }
        const int multiplicity = parse_multiplicity(fields.before(')'));
        fields.finish();
        sketch.segment(horizontal ? Orientation::horizontal : Orientation::vertical, sketch.number(position),
                       sketch.number(from), sketch.number(to), multiplicity);
    }

    const Source& source_;
    std::string_view rest_;
    SourceLine line_;
    std::string_view record_;
    LrRecord kind_ = LrRecord::end;
};

}  // namespace

std::vector<AnyPatch> read_lr(const Source& source) {
    return LrReader(source).read();
}

}  // namespace tmesh::reading
