// Points and affine maps of the plane.
#pragma once

#include <algorithm>
#include <optional>

#include "tmesh/mesh.hpp"

namespace tmesh::reading::tikz {

struct Point {
    Rational x;
    Rational y;

    [[nodiscard]] const Rational& on(Axis axis) const { return axis == Axis::x ? x : y; }
    friend bool operator==(const Point&, const Point&) = default;
    friend Point operator+(const Point& a, const Point& b) { return {a.x + b.x, a.y + b.y}; }
    friend Point operator*(const Rational& factor, const Point& a) { return {factor * a.x, factor * a.y}; }
};

/// The axis on which the two points almost agree, if the line through them is that close to horizontal or
/// vertical.
inline std::optional<Axis> almost_constant_axis(const Point& a, const Point& b) {
    constexpr int slope = 30;
    const Rational width = abs(a.x - b.x);
    const Rational height = abs(a.y - b.y);
    if (slope * width < height) {
        return Axis::x;
    }
    return slope * height < width ? std::optional(Axis::y) : std::nullopt;
}

struct Rectangle {
    Point low;
    Point high;

    void include(const Point& point) {
        low = {std::min(low.x, point.x), std::min(low.y, point.y)};
        high = {std::max(high.x, point.x), std::max(high.y, point.y)};
    }
};

/// Scales, then perhaps swaps the axes, then shifts: the invertible maps that keep a T-mesh one.
struct Transform {
    Point scale{1, 1};
    bool swaps = false;
    Point shift{};

    [[nodiscard]] Point operator()(const Point& point) const {
        Point image{scale.x * point.x, scale.y * point.y};
        if (swaps) {
            swap(image.x, image.y);
        }
        return image + shift;
    }

    [[nodiscard]] Point preimage(const Point& image) const {
        Point point{image.x - shift.x, image.y - shift.y};
        if (swaps) {
            swap(point.x, point.y);
        }
        return {point.x / scale.x, point.y / scale.y};
    }

    /// These act before the map as it was, as TikZ's options do.
    void translate(const Point& by) { shift = (*this)(by); }
    void stretch(const Point& by) { scale = {scale.x * by.x, scale.y * by.y}; }
    void turn_left() {
        scale = {scale.y, -scale.x};
        swaps = !swaps;
    }

    friend bool operator==(const Transform&, const Transform&) = default;
};

}  // namespace tmesh::reading::tikz
