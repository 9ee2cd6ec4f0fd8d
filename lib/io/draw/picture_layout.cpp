#include "io/draw/picture_layout.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "tmesh/error.hpp"

namespace tmesh {

PictureLayout::PictureLayout(const Mesh& mesh, const DrawOptions& options) {
    if (options.size < 10 || options.size > 2000) {
        throw InputError(fmt::format("a picture's size is from 10 to 2000 mm, not {}", options.size));
    }
    const auto extent = [&](Axis axis) {
        const std::span<const Rational> knots = mesh.knots(axis);
        return options.even_spacing ? Rational(knots.size() - 1) : Rational(knots.back() - knots.front());
    };
    // Only ratios become floating point, so that no coordinate is too large or too close to the others.
    const Rational longer = std::max(extent(Axis::x), extent(Axis::y));
    for (const Axis axis : {Axis::x, Axis::y}) {
        const Rational whole = extent(axis);
        const double side =
            options.size * 72 / 25.4 * std::max(Rational(whole / longer).convert_to<double>(), 0.125);
        const std::span<const Rational> knots = mesh.knots(axis);
        for (std::size_t i = 0; i < knots.size(); ++i) {
            const Rational offset = options.even_spacing ? Rational(i) : Rational(knots[i] - knots.front());
            knots_[static_cast<std::size_t>(axis)].push_back(side *
                                                             Rational(offset / whole).convert_to<double>());
        }
    }
    std::vector<double> sides;
    sides.reserve(mesh.cells().size());
    for (const Cell& cell : mesh.cells()) {
        const SceneSpan span = box(cell);
        sides.push_back(std::min(span.to.x - span.from.x, span.to.y - span.from.y));
    }
    const auto third = sides.begin() + static_cast<std::ptrdiff_t>(sides.size() / 3);
    std::nth_element(sides.begin(), third, sides.end());
    room_ = *third;
}

double PictureLayout::fineness() const {
    return std::clamp(room_ / 14, 0.12, 1.0);
}

double PictureLayout::shift(const SplineSpace& space, Orientation orientation, int order) const {
    const int highest = std::max(space.degree().on(across(orientation)), 1);
    return order * std::min(2.8 * fineness(), 0.5 * room_ / highest);
}

PictureLegend::PictureLegend(Scene& scene, double width) : scene_(scene), width_(width) {}

SceneSpan PictureLegend::add(const std::string& text, double sample_width) {
    const double space = sample_width > 0 ? 4 : 0;
    const double width = sample_width + space + scene_text_width(text);
    if (x_ + width > width_) {
        new_row();
    }
    if (x_ == 0) {
        scene_.frame.from.y -= 1.6 * Scene::font_size;
    }
    const double baseline = scene_.frame.from.y + 0.7 * Scene::font_size;
    const double level = baseline + 0.3 * Scene::font_size;
    const SceneSpan sample{{x_, level}, {x_ + sample_width, level}};
    scene_.texts.push_back({{sample.to.x + space, baseline}, TextAnchor::start, text});
    scene_.frame.to.x = std::max(scene_.frame.to.x, x_ + width);
    x_ += width + 8;
    return sample;
}

void PictureLegend::new_row() {
    x_ = 0;
}

double scene_text_width(const std::string& text) {
    double width = 0;
    for (const char c : text) {
        const bool wide = (c >= 'A' && c <= 'Z') || c == 'm' || c == 'w';
        width += wide ? 0.85 : std::string_view(" ,.-il").find(c) != std::string_view::npos ? 0.34 : 0.58;
    }
    return width * Scene::font_size;
}

}  // namespace tmesh
