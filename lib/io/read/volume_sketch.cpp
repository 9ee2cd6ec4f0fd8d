#include "io/read/volume_sketch.hpp"

#include <set>

#include "io/read/snapping.hpp"
#include "io/read/text.hpp"
#include "volume/box_tree.hpp"

namespace tmesh::reading {

std::size_t parse_axis(std::string_view word) {
    const std::size_t axis =
        word.size() == 1 ? std::string_view("xyz").find(lower_case(word[0])) : std::string_view::npos;
    if (axis == std::string_view::npos) {
        throw InputError("the axis of a wall is x, y or z, not " + in_quotes(word));
    }
    return axis;
}

VolumeSketch::VolumeSketch(Sketch& numbers, const Source& source, SourceLine first_line)
    : numbers_(numbers), source_(source), first_line_(first_line) {
    builder_.at_line(first_line);
}

void VolumeSketch::at_line(SourceLine line) {
    numbers_.at_line(line);
    builder_.at_line(line);
}

Coordinate VolumeSketch::coordinate(Number number, std::size_t axis) {
    const auto [entry, added] = coordinates_[axis].try_emplace(number.id);
    return entry->second = added ? builder_.coordinate(numbers_.value(number)) : entry->second;
}

void VolumeSketch::box(const std::array<Number, 6>& corners) {
    std::array<Coordinate, 6> coordinates{};
    for (std::size_t k = 0; k < 6; ++k) {
        if (k < 3 && numbers_.collapses(corners[k], corners[k + 3])) {
            return;
        }
        coordinates[k] = coordinate(corners[k], k % 3);
    }
    builder_.box(coordinates);
}

void VolumeSketch::wall(std::size_t axis, Number position, const std::array<Number, 4>& corners,
                        int multiplicity) {
    std::array<Coordinate, 4> coordinates{};
    for (std::size_t k = 0; k < 4; ++k) {
        if (k < 2 && numbers_.collapses(corners[k], corners[k + 2])) {
            return;
        }
        coordinates[k] = coordinate(corners[k], other_axes(axis)[k % 2]);
    }
    builder_.wall(axis, coordinate(position, axis), coordinates, multiplicity);
}

VolumeFunction VolumeSketch::function(std::string id, const std::array<std::vector<Number>, 3>& knots,
                                      Triple degree, SourceLine line) const {
    VolumeFunction result{std::move(id), {}, line};
    for (std::size_t axis = 0; axis < 3; ++axis) {
        result.knots[axis] = numbers_.function_knots(result.id, knots[axis], "xyz"[axis], degree[axis], line);
    }
    return result;
}

std::string VolumeSketch::advice(std::span<const VolumeFunction> functions) const {
    for (std::size_t axis = 0; axis < 3; ++axis) {
        std::set<Rational> set;
        for (const auto& entry : coordinates_[axis]) {
            set.insert(numbers_.value({entry.first}));
        }
        for (const VolumeFunction& function : functions) {
            set.insert(function.knots[axis].begin(), function.knots[axis].end());
        }
        const std::vector<Rational> values(set.begin(), set.end());
        for (const Index i : tight_gaps(values, 5)) {
            if (differ_in_last_digit(values[i], values[i + 1])) {
                return snap_advice(axis, values[i], values[i + 1], source_, first_line_);
            }
        }
    }
    return {};
}

VolumePatch VolumeSketch::finish(std::optional<Triple> degree,
                                 std::optional<std::vector<VolumeFunction>> functions) const {
    numbers_.report_moves();
    const std::string hint =
        source_.options.on_note || source_.reads_with
            ? advice(functions ? std::span(*functions) : std::span<const VolumeFunction>())
            : "";
    try {
        VolumePatch patch{builder_.build(), degree, std::nullopt,
                          source_.options.functions ? std::move(functions) : std::nullopt, first_line_};
        if (!hint.empty()) {
            source_.note(first_line_, "warning: " + hint);
        }
        return patch;
    } catch (const InputError& error) {
        throw InputError(error.cause() + (hint.empty() ? "" : "; " + hint),
                         error.line() != 0 ? error.line() : first_line_);
    }
}

}  // namespace tmesh::reading
