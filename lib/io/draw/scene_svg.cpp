#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <pugixml.hpp>
#include <string>

#include "io/draw/scene.hpp"

namespace tmesh {
namespace {

/// A stream would tie pugixml's binary to one standard library.
struct SvgWriter : pugi::xml_writer {
    std::string text;

    void write(const void* data, std::size_t size) override {
        text.append(static_cast<const char*>(data), size);
    }
};

/// XML readers limit the length of an attribute.
constexpr std::size_t shapes_per_svg_path = 1000;

std::string svg_point(const ScenePoint& point) {
    return scene_number(point.x) + ' ' + scene_number(-point.y);
}

void set_svg(pugi::xml_node node, const char* name, const std::string& value) {
    node.append_attribute(name) = value.c_str();
}

pugi::xml_node painted_group(pugi::xml_node parent, const char* paint, Colour colour) {
    pugi::xml_node group = parent.append_child("g");
    set_svg(group, paint, fmt::format("#{:06x}", colour));
    return group;
}

template <class Shape, class Write>
void add_svg_paths(pugi::xml_node group, const std::vector<Shape>& shapes, Write write) {
    std::string path;
    for (std::size_t i = 1; i <= shapes.size(); ++i) {
        path += write(shapes[i - 1]);
        if (i % shapes_per_svg_path == 0 || i == shapes.size()) {
            set_svg(group.append_child("path"), "d", path);
            path.clear();
        }
    }
}

void add_svg_text(pugi::xml_node group, const SceneText& text) {
    constexpr std::array<const char*, 3> anchors{"start", "middle", "end"};
    pugi::xml_node node = group.append_child("text");
    set_svg(node, "x", scene_number(text.at.x));
    set_svg(node, "y", scene_number(-text.at.y));
    set_svg(node, "text-anchor", anchors.at(static_cast<std::size_t>(text.anchor)));
    set_svg(node, "fill", fmt::format("#{:06x}", text.colour));
    std::string stem = text.text;
    // Neither control characters nor broken UTF-8 may stand in XML.
    std::replace_if(
        stem.begin(), stem.end(), [](char c) { return c < ' ' || c > '~'; }, '?');
    std::string subscript;
    if (!text.math.empty()) {
        set_svg(node, "font-style", "italic");
        subscript = stem.substr(stem.find_last_not_of("0123456789.") + 1);
        stem.erase(stem.size() - subscript.size());
        if (!subscript.empty() && stem.ends_with('_')) {
            stem.pop_back();
        }
    }
    node.append_child(pugi::node_pcdata).set_value(stem.c_str());
    if (!subscript.empty()) {
        pugi::xml_node span = node.append_child("tspan");
        set_svg(span, "dy", scene_number(0.2 * Scene::font_size));
        set_svg(span, "font-size", scene_number(0.75 * Scene::font_size));
        set_svg(span, "font-style", "normal");
        span.text() = subscript.c_str();
    }
}

}  // namespace

std::string scene_number(double value) {
    std::string text = fmt::format("{:.2f}", value);
    text.erase(text.find_last_not_of('0') + 1);
    text.erase(text.find_last_not_of('.') + 1);
    return text == "-0" ? "0" : text;
}

std::string scene_to_svg(const Scene& scene) {
    pugi::xml_document document;
    pugi::xml_node svg = document.append_child("svg");
    const std::string width = scene_number(scene.frame.to.x - scene.frame.from.x);
    const std::string height = scene_number(scene.frame.to.y - scene.frame.from.y);
    set_svg(svg, "xmlns", "http://www.w3.org/2000/svg");
    set_svg(svg, "width", width + "pt");
    set_svg(svg, "height", height + "pt");
    set_svg(svg, "viewBox",
            fmt::format("{} {} {}", svg_point({scene.frame.from.x, scene.frame.to.y}), width, height));

    const auto add_fill = [&](const SceneFill& fill) {
        pugi::xml_node group = painted_group(svg, "fill", fill.colour);
        // Smoothed edges would show as seams between tiles.
        set_svg(group, "shape-rendering", "crispEdges");
        add_svg_paths(group, fill.rectangles, [](const SceneSpan& box) {
            return fmt::format("M{}H{}V{}H{}z", svg_point(box.from), scene_number(box.to.x),
                               scene_number(-box.to.y), scene_number(box.from.x));
        });
    };
    add_fill({0xffffff, {scene.frame}});
    std::for_each(scene.fills.begin(), scene.fills.end(), add_fill);
    for (const auto& [pen, segments] : scene.strokes) {
        pugi::xml_node group = painted_group(svg, "stroke", pen.colour);
        set_svg(group, "fill", "none");
        set_svg(group, "stroke-width", scene_number(pen.width));
        if (pen.dash > 0) {
            set_svg(group, "stroke-dasharray", scene_number(pen.dash) + ' ' + scene_number(pen.gap));
        }
        add_svg_paths(group, segments, [](const SceneSpan& segment) {
            return 'M' + svg_point(segment.from) + 'L' + svg_point(segment.to);
        });
    }
    for (const SceneDots& dots : scene.dots) {
        pugi::xml_node group = painted_group(svg, "stroke", dots.colour);
        set_svg(group, "stroke-width", scene_number(dots.diameter));
        set_svg(group, "stroke-linecap", "round");
        add_svg_paths(group, dots.centres,
                      [](const ScenePoint& centre) { return 'M' + svg_point(centre) + "h.01"; });
    }
    pugi::xml_node texts = svg.append_child("g");
    set_svg(texts, "font-family", "'Times New Roman', Times, serif");
    set_svg(texts, "font-size", scene_number(Scene::font_size));
    for (const SceneText& text : scene.texts) {
        add_svg_text(texts, text);
    }
    SvgWriter writer;
    document.save(writer, " ");
    return std::move(writer.text);
}

}  // namespace tmesh
