// What stands between every reader and MeshBuilder: it parses each number once, snaps it, and gives advice.
#pragma once

#include <array>
#include <cstdint>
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
    /// A written number or a defined name, which should be one of this axis. The characters of `word` must
    /// outlive the sketch.
    Number number_or_name(std::string_view word, std::optional<Axis> axis);
    /// The characters of `name` must outlive the sketch.
    void define(Axis axis, std::string_view name, const Rational& value);
    [[nodiscard]] bool knows(std::string_view name) const { return names_.contains(name); }
    /// After snapping.
    [[nodiscard]] const Rational& value(Number number) const { return entries_[number.id].value; }

    void box(Number x0, Number y0, Number x1, Number y1);
    void segment(Orientation orientation, Number position, Number from, Number to, int multiplicity = 1);

    /// The cells in the box get lower degrees. Of several that hold a cell, the largest counts.
    void lower(const std::array<Number, 4>& box, int by);

    /// Throws InputError unless the knots are those of a B-spline of this degree.
    [[nodiscard]] std::vector<Rational> function_knots(const std::string& id, std::span<const Number> numbers,
                                                       char axis, int degree, SourceLine line) const;
    [[nodiscard]] ListedFunction function(std::string id, std::span<const Number> x,
                                          std::span<const Number> y, Degree degree, SourceLine line) const;

    /// To append to an error: names two values that almost coincide, if there are any.
    [[nodiscard]] std::string advice() const;

    /// The validated mesh; without any line, that which the functions imply. Reports what was snapped and
    /// what almost coincides.
    [[nodiscard]] Patch finish(std::optional<std::vector<ListedFunction>> functions = {}) const;
    [[nodiscard]] bool has_lines() const { return has_lines_; }

    /// Whether snapping has made the two equal, so that what lies between them goes. That is counted for the
    /// report.
    bool collapses(Number a, Number b);
    void report_moves() const;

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
    struct Lowered {
        std::array<Number, 4> box;
        int by;
        SourceLine line;
    };
    struct Move {
        Rational from;
        Rational to;
        SourceLine line;
    };

    /// A short word as one integer. Large files repeat a few thousand of them.
    struct RecentWord {
        std::uint64_t key = 0;
        Number number{};
    };

    Number looked_up(std::string_view word);
    Entry snapped(const Rational& value);
    Number add(Entry entry);
    [[nodiscard]] bool merges_values() const;
    [[nodiscard]] std::vector<int> lowering_of(const Mesh& mesh) const;
    void report_stray_knots(const Patch& patch) const;

    const Source& source_;
    SourceLine first_line_;
    SourceLine line_;
    MeshBuilder builder_;
    std::vector<Entry> entries_;
    std::unordered_map<std::string_view, Number> words_;
    std::vector<RecentWord> recent_;
    std::unordered_map<std::string_view, Named> names_;
    std::vector<Move> moves_;
    std::vector<Lowered> lowered_;
    std::size_t dropped_ = 0;
    bool has_lines_ = false;
    bool warned_of_axis_ = false;
};

}  // namespace tmesh::reading
