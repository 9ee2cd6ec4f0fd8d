// Where a mesh lies on the page, and how fine it is there.
#pragma once

#include <array>
#include <vector>

#include "io/draw/scene.hpp"
#include "tmesh/draw.hpp"

namespace tmesh {

/// The mesh's lower left corner is the origin.
class PictureLayout {
public:
    PictureLayout(const Mesh& mesh, const DrawOptions& options);

    [[nodiscard]] const std::vector<double>& knots(Axis axis) const {
        return knots_[static_cast<std::size_t>(axis)];
    }
    [[nodiscard]] ScenePoint point(const Vertex& vertex) const {
        return {knots_[0][vertex.x], knots_[1][vertex.y]};
    }
    [[nodiscard]] SceneSpan box(const Cell& cell) const {
        return {{knots_[0][cell.x0], knots_[1][cell.y0]}, {knots_[0][cell.x1], knots_[1][cell.y1]}};
    }
    [[nodiscard]] ScenePoint corner() const { return {knots_[0].back(), knots_[1].back()}; }

    /// The shorter side of a smallish cell.
    [[nodiscard]] double room() const { return room_; }
    /// By how much pens and dots shrink to fit such cells: at most 1.
    [[nodiscard]] double fineness() const;
    /// How far below or left of its line a layer is drawn.
    [[nodiscard]] double shift(const SplineSpace& space, Orientation orientation, int order) const;

private:
    std::array<std::vector<double>, 2> knots_;
    double room_ = 0;
};

/// Sets entries in rows below the picture, and extends the scene's frame to hold them.
class PictureLegend {
public:
    /// Its first row starts at the frame's lower edge as it is now.
    PictureLegend(Scene& scene, double width);

    /// Writes the text, and returns the level span before it on which to show a sample.
    SceneSpan add(const std::string& text, double sample_width = 20);
    void new_row();

private:
    Scene& scene_;
    double width_;
    double x_ = 0;
};

/// A generous estimate for the fonts of both formats.
double scene_text_width(const std::string& text);

}  // namespace tmesh
