#include "io/read/tikz/runs.hpp"

#include <tuple>

#include "exact/decimals.hpp"

namespace tmesh::reading::tikz {

RankedStrokes::RankedStrokes(const Drawing& drawing, std::optional<Rational> snap)
    : unit_(drawing.unit), snap_(std::move(snap)) {
    const auto note = [&](const Point& point) {
        values_.push_back(snapped(point, Axis::x));
        values_.push_back(snapped(point, Axis::y));
    };
    const Rectangle* clip = nullptr;
    for (const Stroke& stroke : drawing.strokes) {
        note(stroke.from);
        note(stroke.to);
        if (stroke.clip && stroke.clip.get() != clip) {
            clip = stroke.clip.get();
            note(clip->low);
            note(clip->high);
        }
    }
    for (const Aside& aside : drawing.asides) {
        std::ranges::for_each(aside.ends, note);
    }
    std::sort(values_.begin(), values_.end());
    values_.erase(std::unique(values_.begin(), values_.end()), values_.end());
    for (Index stroke = 0; stroke < drawing.strokes.size(); ++stroke) {
        add(drawing.strokes[stroke], stroke);
    }
}

Rational RankedStrokes::snapped(const Point& point, Axis axis) const {
    return snap_ ? simplest_within(written(point, axis), *snap_) : written(point, axis);
}

Index RankedStrokes::rank_of(const Rational& value) const {
    return static_cast<Index>(std::ranges::lower_bound(values_, value) - values_.begin());
}

Rational RankedStrokes::length(const Line& line) const {
    return (values_[line.to] - values_[line.from]) * abs(unit_.on(along(line.orientation)));
}

void RankedStrokes::add(const Stroke& stroke, Index number) {
    const auto range = [&](const Point& a, const Point& b, Axis axis) -> std::pair<Index, Index> {
        return std::minmax({rank_of(snapped(a, axis)), rank_of(snapped(b, axis))});
    };
    const auto [x0, x1] = range(stroke.from, stroke.to, Axis::x);
    const auto [y0, y1] = range(stroke.from, stroke.to, Axis::y);
    if (x0 != x1 && y0 != y1) {
        slants.push_back(number);
        return;
    }
    Line line =
        y0 == y1 ? Line{Orientation::horizontal, y0, x0, x1} : Line{Orientation::vertical, x0, y0, y1};
    if (stroke.clip) {
        const auto [low, high] = range(stroke.clip->low, stroke.clip->high, across(line.orientation));
        const auto [first, last] = range(stroke.clip->low, stroke.clip->high, along(line.orientation));
        line.from = std::max(line.from, first);
        line.to = std::min(line.to, last);
        if (line.position < low || high < line.position) {
            return;
        }
    }
    if (line.from < line.to) {
        runs.push_back({line, number});
    }
}

}  // namespace tmesh::reading::tikz
