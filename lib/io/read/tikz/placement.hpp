// The options that say where a node goes.
#pragma once

#include "io/read/tikz/options.hpp"

namespace tmesh::reading::tikz {

class Placement {
public:
    Placement(bool is_coordinate, const Graphics& graphics)
        : is_coordinate_(is_coordinate), frame_(graphics.frame), spacing_(graphics.spacing) {}

    /// Takes any option of the node. One that tmesh cannot follow leaves the place unknown, which harms no
    /// label.
    void read(std::string_view key, std::optional<std::string_view> value, const NamedPoints& names);
    void lose() { known_ = false; }

    /// How far along a segment of the path it stands, from 0 to 1.
    [[nodiscard]] const std::optional<Rational>& part() const { return part_; }

    /// The node's centre on the canvas. `on_path` is where the path puts it, before the transformation.
    [[nodiscard]] std::optional<Point> centre(const std::optional<Point>& on_path) const;

private:
    void follow(std::string_view key, std::optional<std::string_view> value, const NamedPoints& names);
    void beside(const Point& direction, std::string_view value, const NamedPoints& names);
    [[nodiscard]] Point distance(const Point& direction, std::string_view text) const;

    bool is_coordinate_;
    Frame frame_;
    Spacing spacing_;
    bool known_ = true;
    std::optional<Rational> part_;
    /// Before the transformation.
    std::optional<Point> at_;
    /// On the page: no transformation acts on it.
    Point shift_;
};

}  // namespace tmesh::reading::tikz
