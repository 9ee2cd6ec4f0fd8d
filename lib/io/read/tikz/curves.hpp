// Which curves and plots are in truth straight lines.
#pragma once

#include <optional>
#include <span>

#include "io/read/tikz/options.hpp"

namespace tmesh::reading::tikz {

enum class Course : std::uint8_t { straight, curved, unknown };

/// Of a Bezier curve from the first point to the last.
Course course_of(std::span<const std::optional<Point>> points);

/// Of `to` or `edge`.
Course course_of(const Bending& bending, const std::optional<Point>& from, const std::optional<Point>& to);

/// Whether the point of a plot, such as `\x,\x*\x`, varies on both axes.
bool varies_on_both_axes(std::string_view point);

}  // namespace tmesh::reading::tikz
