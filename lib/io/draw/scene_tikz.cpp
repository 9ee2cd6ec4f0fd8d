#include <fmt/format.h>

#include <array>

#include "io/draw/scene.hpp"
#include "io/text/latex.hpp"

namespace tmesh {
namespace {

/// TikZ takes time quadratic in the length of a path.
constexpr std::size_t shapes_per_tikz_path = 4;

std::string tikz_point(const ScenePoint& point) {
    return fmt::format("({},{})", scene_number(point.x), scene_number(point.y));
}

std::string tikz_colour(Colour colour) {
    return fmt::format("color={{rgb,255:red,{};green,{};blue,{}}}", colour >> 16, (colour >> 8) & 0xff,
                       colour & 0xff);
}

template <class Shape, class Write>
std::string tikz_scope(const std::string& options, const char* command, const std::vector<Shape>& shapes,
                       Write write) {
    std::string text = "\\begin{scope}[" + options + "]\n";
    for (std::size_t i = 0; i < shapes.size(); ++i) {
        text += i % shapes_per_tikz_path == 0 ? command : "";
        text += ' ' + write(shapes[i]);
        text += (i + 1) % shapes_per_tikz_path == 0 || i + 1 == shapes.size() ? ";\n" : "";
    }
    return text + "\\end{scope}\n";
}

}  // namespace

std::string scene_to_tikz(const Scene& scene) {
    const auto rectangle = [](const SceneSpan& box) {
        return tikz_point(box.from) + " rectangle " + tikz_point(box.to);
    };
    std::string text = fmt::format(
        "\\begin{{tikzpicture}}[x=1bp, y=1bp, inner sep=0pt, font=\\fontsize{{{0}}}{{{0}}}\\selectfont]\n"
        "\\useasboundingbox {1};\n",
        Scene::font_size, rectangle(scene.frame));
    for (const SceneFill& fill : scene.fills) {
        // An outline closes the seams that PDF viewers show between tiles.
        text += tikz_scope(tikz_colour(fill.colour) + ", line width=0.15bp", "  \\filldraw", fill.rectangles,
                           rectangle);
    }
    for (const auto& [pen, segments] : scene.strokes) {
        std::string options =
            fmt::format("{}, line width={}bp", tikz_colour(pen.colour), scene_number(pen.width));
        if (pen.dash > 0) {
            options +=
                fmt::format(", dash pattern=on {}bp off {}bp", scene_number(pen.dash), scene_number(pen.gap));
        }
        text += tikz_scope(options, "  \\draw", segments, [](const SceneSpan& segment) {
            return tikz_point(segment.from) + " -- " + tikz_point(segment.to);
        });
    }
    // A round stroke without length takes far less of TeX's memory than a circle.
    for (const SceneDots& dots : scene.dots) {
        text += tikz_scope(fmt::format("{}, line width={}bp, line cap=round", tikz_colour(dots.colour),
                                       scene_number(dots.diameter)),
                           "  \\draw", dots.centres,
                           [](const ScenePoint& centre) { return tikz_point(centre) + " -- +(0.01,0)"; });
    }
    constexpr std::array<const char*, 3> anchors{"base west", "base", "base east"};
    for (const SceneText& item : scene.texts) {
        text += fmt::format("\\node[anchor={}{}] at {} {{{}}};\n",
                            anchors.at(static_cast<std::size_t>(item.anchor)),
                            item.colour == 0 ? "" : ", " + tikz_colour(item.colour), tikz_point(item.at),
                            item.math.empty() ? latex_escaped(item.text) : '$' + item.math + '$');
    }
    return text + "\\end{tikzpicture}\n";
}

}  // namespace tmesh
