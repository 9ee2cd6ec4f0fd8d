// The strokes of a drawing in the coordinates of the mesh: snapped, clipped, and ranked.
#pragma once

#include <optional>

#include "io/read/tikz/drawing.hpp"

namespace tmesh::reading::tikz {

/// A horizontal or vertical stroke.
struct Run {
    /// In ranks.
    Line line;
    Index stroke;
};

class RankedStrokes {
public:
    RankedStrokes(const Drawing& drawing, std::optional<Rational> snap);

    /// In the order of drawing.
    std::vector<Run> runs;
    /// The strokes that are neither horizontal nor vertical.
    std::vector<Index> slants;

    /// Both axes share one table of values.
    [[nodiscard]] const Rational& value(Index rank) const { return values_[rank]; }
    [[nodiscard]] Index ranks() const { return to_index(values_.size()); }
    /// Of a point of the canvas, before and after snapping.
    [[nodiscard]] Rational written(const Point& point, Axis axis) const {
        return point.on(axis) / unit_.on(axis);
    }
    [[nodiscard]] Rational snapped(const Point& point, Axis axis) const;
    /// How many values are below this one.
    [[nodiscard]] Index rank_of(const Rational& value) const;
    /// In points.
    [[nodiscard]] Rational length(const Line& line) const;

private:
    void add(const Stroke& stroke, Index number);

    Point unit_;
    std::optional<Rational> snap_;
    std::vector<Rational> values_;
};

}  // namespace tmesh::reading::tikz
