// What stands between every reader and MeshBuilder: it parses each number once, snaps it, and gives advice.
#pragma once

#include <array>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "io/read/formats.hpp"
#include "tmesh/mesh_builder.hpp"

namespace tmesh::reading {

/// Stands for a number of the file in the Sketch that issued it.
struct Number {
    Index id;
};

/// One patch while it is read. Errors about numbers have no line: the reader adds it.
class Sketch {
public:
    Sketch(const Source& source, SourceLine first_line);

    /// What is added from now on comes from this line.
    void at_line(SourceLine line);

    /// A written number. The characters of `word` must outlive the sketch.
    Number number(std::string_view word);
    Number number(const Rational& value);
    /// A value that follows from other numbers of the file, and so is not snapped again.
    Number derived(const Rational& value);
    /// A written number or a defined name. The characters of `word` must outlive the sketch.
    Number number_or_name(std::string_view word, Axis axis);
    /// The characters of `name` must outlive the sketch.
    void define(Axis axis, std::string_view name, const Rational& value);
    [[nodiscard]] bool knows(std::string_view name) const { return names_.contains(name); }
    /// After snapping.
    [[nodiscard]] const Rational& value(Number number) const { return entries_[number.id].value; }

    void box(Number x0, Number y0, Number x1, Number y1);
    void segment(Orientation orientation, Number position, Number from, Number to, int multiplicity = 1);

    /// Throws InputError unless the knots are those of a B-spline of this degree.
    [[nodiscard]] ListedFunction function(std::string id, std::span<const Number> x,
                                          std::span<const Number> y, Degree degree, SourceLine line) const;

    /// To append to an error: names two values that almost coincide, if there are any.
    [[nodiscard]] std::string advice() const;

    /// The validated mesh; without any line, that which the functions imply. Reports what was snapped and
    /// what almost coincides.
    [[nodiscard]] Patch finish(std::optional<std::vector<ListedFunction>> functions = {}) const;
    [[nodiscard]] bool has_lines() const { return has_lines_; }

private:
    struct Entry {
        Rational value;
        Coordinate coordinate;
        bool moved = false;
        /// By axis: whether a line lies at the value, and whether one ends there.
        std::array<bool, 2> position{};
        std::array<bool, 2> end{};
    };
    struct Named {
        Number number;
        Axis axis;
    };
    struct Move {
        Rational from;
        Rational to;
        SourceLine line;
    };

    Entry snapped(const Rational& value);
    Number add(Entry entry);
    [[nodiscard]] bool collapsed(Number a, Number b) const;
    [[nodiscard]] bool merges_values() const;
    void report_moves() const;
    void report_stray_knots(const Patch& patch) const;

    const Source& source_;
    SourceLine first_line_;
    SourceLine line_;
    MeshBuilder builder_;
    std::vector<Entry> entries_;
    std::unordered_map<std::string_view, Number> words_;
    std::unordered_map<std::string_view, Named> names_;
    std::vector<Move> moves_;
    std::size_t dropped_ = 0;
    bool has_lines_ = false;
    bool warned_of_axis_ = false;
};

}  // namespace tmesh::reading
