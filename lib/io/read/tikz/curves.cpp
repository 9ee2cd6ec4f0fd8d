#include "io/read/tikz/curves.hpp"

#include "io/read/tikz/syntax.hpp"

namespace tmesh::reading::tikz {

Course course_of(std::span<const std::optional<Point>> points) {
    std::optional<Rectangle> hull;
    for (const std::optional<Point>& point : points) {
        if (point) {
            hull = hull.value_or(Rectangle{*point, *point});
            hull->include(*point);
        }
    }
    if (hull && hull->low.x != hull->high.x && hull->low.y != hull->high.y) {
        return Course::curved;
    }
    if (std::ranges::count(points, std::optional<Point>()) > 0) {
        return Course::unknown;
    }
    // With a control point beyond an end, the line may be longer than its ends say.
    Rectangle ends{*points.front(), *points.front()};
    ends.include(*points.back());
    return ends.low == hull->low && ends.high == hull->high ? Course::straight : Course::unknown;
}

Course course_of(const Bending& bending, const std::optional<Point>& from, const std::optional<Point>& to) {
    if (!bending.out || !bending.in) {
        return bending.bent || bending.out || bending.in ? Course::curved : Course::straight;
    }
    const Rational quarters = *bending.out / 90;
    if (denominator(quarters) != 1 || denominator(Rational((*bending.in - *bending.out) / 180)) != 1) {
        return Course::curved;
    }
    if (!from || !to) {
        return Course::unknown;
    }
    const Axis still = numerator(quarters) % 2 == 0 ? Axis::y : Axis::x;
    return from->on(still) == to->on(still) ? Course::unknown : Course::curved;
}

bool varies_on_both_axes(std::string_view point) {
    const std::vector<std::string_view> parts = split_outside(point, ",", true);
    const auto varies = [](std::string_view part) { return mentions(part, "\\"); };
    return parts.size() == 2 ? std::ranges::all_of(parts, varies)
                             : mentions(point, ":") && varies(point.substr(0, point.find(':')));
}

}  // namespace tmesh::reading::tikz
