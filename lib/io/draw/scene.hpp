// A picture before it has a format. Lengths are PostScript points, and y runs upward.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace tmesh {

/// 0xRRGGBB.
using Colour = std::uint32_t;

struct ScenePoint {
    double x;
    double y;
};

/// A segment, or the rectangle of which it is a diagonal.
struct SceneSpan {
    ScenePoint from;
    ScenePoint to;
};

struct SceneFill {
    Colour colour;
    std::vector<SceneSpan> rectangles;
};

struct Pen {
    Colour colour;
    double width;
    double dash = 0;  ///< Zero for a solid line.
    double gap = 0;
};

struct SceneStrokes {
    Pen pen;
    std::vector<SceneSpan> segments;
};

struct SceneDots {
    Colour colour;
    double diameter;
    std::vector<ScenePoint> centres;
};

enum class TextAnchor { start, middle, end };

struct SceneText {
    ScenePoint at;  ///< On the baseline.
    TextAnchor anchor;
    std::string text;  ///< Any text; each format escapes it.
    /// For a name such as s4: the same in LaTeX's math mode. Its trailing digits are a subscript.
    std::string math{};
    Colour colour = 0;
};

/// Painted in the order of its members.
struct Scene {
    static constexpr double font_size = 8;

    SceneSpan frame{};
    std::vector<SceneFill> fills{};
    std::vector<SceneStrokes> strokes{};
    std::vector<SceneDots> dots{};
    std::vector<SceneText> texts{};
};

/// With at most two decimals.
std::string scene_number(double value);

std::string scene_to_svg(const Scene& scene);

/// A tikzpicture that needs no TikZ library.
std::string scene_to_tikz(const Scene& scene);

}  // namespace tmesh
