// A volume while it is read. Its numbers come from a Sketch.
#pragma once

#include "io/read/sketch.hpp"

namespace tmesh::reading {

/// The axis that `x`, `y` or `z` names. Throws InputError.
std::size_t parse_axis(std::string_view word);

class VolumeSketch {
public:
    VolumeSketch(Sketch& numbers, const Source& source, SourceLine first_line);

    /// What is added from now on comes from this line.
    void at_line(SourceLine line);
    /// As for VolumeBuilder.
    void box(const std::array<Number, 6>& corners);
    void wall(std::size_t axis, Number position, const std::array<Number, 4>& corners, int multiplicity = 1);

    [[nodiscard]] VolumeFunction function(std::string id, const std::array<std::vector<Number>, 3>& knots,
                                          Triple degree, SourceLine line) const;

    /// Reports what was snapped and what almost coincides.
    [[nodiscard]] VolumePatch finish(std::optional<Triple> degree,
                                     std::optional<std::vector<VolumeFunction>> functions = {}) const;

private:
    Coordinate coordinate(Number number, std::size_t axis);
    /// Names two values that differ only in their last digit; empty if there are none.
    [[nodiscard]] std::string advice(std::span<const VolumeFunction> functions) const;

    Sketch& numbers_;
    const Source& source_;
    SourceLine first_line_;
    VolumeBuilder builder_;
    /// By axis, and by the id of the number.
    std::array<std::unordered_map<Index, Coordinate>, 3> coordinates_;
};

}  // namespace tmesh::reading
