#include "tmesh/draw.hpp"

#include <algorithm>
#include <array>
#include <map>

#include "io/draw/picture_labels.hpp"
#include "io/draw/picture_shading.hpp"
#include "tmesh/error.hpp"

namespace tmesh {
namespace {

/// In the order of painting.
enum class StrokeKind { cross_cut, ray, t_edge, diagonalizable, vanishable, cndc, vanishable_cndc, boundary };

struct StrokeStyle {
    const char* name;
    Pen pen;
};

/// Any two differ in width or in dashes, so colour is only a help.
constexpr std::array<StrokeStyle, 8> stroke_styles{{{"cross-cut", {0x808080, 0.45}},
                                                    {"ray", {0x606060, 0.45, 3.5, 2}},
                                                    {"T l-edge", {0x2166ac, 1.2}},
                                                    {"diagonalizable", {0x2f7fc4, 1.2}},
                                                    {"vanishable, diagonalizable", {0x2f7fc4, 1.2, 1.2, 1.4}},
                                                    {"CNDC", {0x9e1020, 2.2}},
                                                    {"vanishable, CNDC", {0xb85c00, 2.2, 1.6, 1.4}},
                                                    {"", {0x000000, 0.9}}}};

class MeshPicture {
public:
    MeshPicture(const SplineSpace& space, bool partitioned, const DrawOptions& options)
        : system_(space),
          mesh_(system_.mesh()),
          partitioned_(partitioned),
          options_(options),
          layout_(mesh_, options),
          peeling_(peel_to_cndc(system_)) {
        if (!partitioned) {
            peeling_.states.assign(peeling_.states.size(), LayerState::pinned);
        }
    }

    Scene compose() {
        constexpr double margin = 4;
        const ScenePoint corner = layout_.corner();
        scene_.frame = {{-margin, -margin}, {corner.x + margin, corner.y + margin}};
        add_picture_labels(system_, peeling_, options_.labels, layout_, scene_);
        PictureLegend legend(scene_, std::max(corner.x, 150.0));
        PictureLegend* const shown = options_.legend ? &legend : nullptr;
        tint_domain();
        add_highlights(shown);
        add_lines(shown);
        add_vertices(shown);
        if (options_.shading) {
            add_shading(mesh_, *options_.shading, layout_, scene_, shown);
        }
        return std::move(scene_);
    }

private:
    /// Only a rectangle has no more than four lines on its boundary. Elsewhere a hole would pass for a cell.
    void tint_domain() {
        std::size_t sides = 0;
        for (Index line = 0; line < mesh_.lines().size(); ++line) {
            const std::span<const Multiplicity> given = mesh_.multiplicities(line);
            sides += std::find(given.begin(), given.end(), on_boundary) != given.end() ? 1U : 0U;
        }
        if (sides > 4) {
            SceneFill& fill = scene_.fills.emplace_back(SceneFill{0xefefef, {}});
            for (const Cell& box : mesh_.boxes()) {
                fill.rectangles.push_back(layout_.box(box));
            }
        }
    }

    /// Of the part of a layer within this l-edge.
    [[nodiscard]] StrokeKind kind_of(Index layer, const LEdge& edge) const {
        if (system_.layers()[layer].anchored || !partitioned_) {
            return edge.kind == LEdgeKind::cross_cut ? StrokeKind::cross_cut
                   : edge.kind == LEdgeKind::ray     ? StrokeKind::ray
                                                     : StrokeKind::t_edge;
        }
        Count size = 0;
        system_.for_each_cofactor(layer, [&](Index /*vertex*/, Index /*other*/) { ++size; });
        const bool vanishable = size <= system_.degree(layer) + 1;
        if (peeling_.states[layer] == LayerState::active) {
            return vanishable ? StrokeKind::vanishable_cndc : StrokeKind::cndc;
        }
        return vanishable ? StrokeKind::vanishable : StrokeKind::diagonalizable;
    }

    [[nodiscard]] SceneSpan stroke(const Line& line, Index from, Index to, double shift,
                                   double overhang) const {
        const double at = layout_.knots(across(line.orientation))[line.position] + shift;
        const double start = layout_.knots(along(line.orientation))[from] - overhang;
        const double end = layout_.knots(along(line.orientation))[to] + overhang;
        return line.orientation == Orientation::horizontal ? SceneSpan{{start, at}, {end, at}}
                                                           : SceneSpan{{at, start}, {at, end}};
    }

    [[nodiscard]] Index knot_of(Index vertex, const Line& line) const {
        return mesh_.vertices()[vertex].knot(along(line.orientation));
    }

    /// Each layer where it overlaps an l-edge.
    void collect_interior(std::map<StrokeKind, std::vector<SceneSpan>>& strokes) const {
        const std::span<const LEdge> edges = mesh_.l_edges();
        for (Index i = 0; i < system_.layers().size(); ++i) {
            const Layer& layer = system_.layers()[i];
            const Line& line = mesh_.lines()[layer.line];
            const Index from = knot_of(system_.vertices_on(i).front(), line);
            const Index to = knot_of(system_.vertices_on(i).back(), line);
            const double shift = -layout_.shift(system_.space(), line.orientation, layer.order);
            auto edge = std::partition_point(edges.begin(), edges.end(), [&](const LEdge& other) {
                return other.line < layer.line || (other.line == layer.line && other.to <= from);
            });
            for (; edge != edges.end() && edge->line == layer.line && edge->from < to; ++edge) {
                strokes[kind_of(i, *edge)].push_back(
                    stroke(line, std::max(from, edge->from), std::min(to, edge->to), shift, 0));
            }
        }
    }

    /// Thin pens shrink less, so that they still print.
    [[nodiscard]] Pen thinned(const Pen& pen) const {
        const double fineness = layout_.fineness();
        return {pen.colour, pen.width * fineness + 0.06 * (1 - fineness), pen.dash * fineness,
                pen.gap * fineness};
    }

    void collect_boundary(std::vector<SceneSpan>& strokes) const {
        // Strokes end flat, so the corners need half a width more.
        const double overhang = thinned(stroke_styles.back().pen).width / 2;
        for (Index i = 0; i < mesh_.lines().size(); ++i) {
            const Line& line = mesh_.lines()[i];
            const std::span<const Multiplicity> given = mesh_.multiplicities(i);
            const auto knot = [&](auto place) {
                return knot_of(mesh_.vertices_on(i)[static_cast<std::size_t>(place - given.begin())], line);
            };
            for (auto end = given.begin(), start = end;
                 (start = std::find(end, given.end(), on_boundary)) != given.end();) {
                end = std::find_if(start, given.end(), [](Multiplicity own) { return own != on_boundary; });
                strokes.push_back(stroke(line, knot(start), knot(end), 0, overhang));
            }
        }
    }

    /// The bands keep their width on a fine mesh, so that they can be found there.
    void add_highlights(PictureLegend* legend) {
        constexpr std::array<Colour, 3> colours{0xffd84d, 0xb7e4a8, 0xd9c2f0};
        const std::span<const Vertex> vertices = mesh_.vertices();
        for (std::size_t i = 0; i < options_.highlights.size(); ++i) {
            SceneStrokes band{{colours.at(i % colours.size()), 8}, {}};
            for (const auto& [first, last] : options_.highlights[i].segments) {
                if (first >= last || last >= vertices.size() ||
                    (vertices[first].horizontal != vertices[last].horizontal &&
                     vertices[first].vertical != vertices[last].vertical)) {
                    throw InputError("a highlight must go from a vertex to a later one on its line");
                }
                band.segments.push_back({layout_.point(vertices[first]), layout_.point(vertices[last])});
            }
            if (legend != nullptr) {
                band.segments.push_back(legend->add(options_.highlights[i].title));
            }
            scene_.strokes.push_back(std::move(band));
        }
    }

    void add_lines(PictureLegend* legend) {
        std::map<StrokeKind, std::vector<SceneSpan>> strokes;
        collect_interior(strokes);
        collect_boundary(strokes[StrokeKind::boundary]);
        for (auto& [kind, segments] : strokes) {
            const auto& [name, pen] = stroke_styles.at(static_cast<std::size_t>(kind));
            scene_.strokes.push_back({thinned(pen), std::move(segments)});
            if (legend != nullptr && kind != StrokeKind::boundary) {
                scene_.strokes.push_back({pen, {legend->add(name)}});
            }
        }
    }

    /// A multi-vertex is a disc, and a mono-vertex a smaller ring.
    void add_vertices(PictureLegend* legend) {
        std::array<std::vector<ScenePoint>, 3> by_active_lines;
        for (Index vertex = 0; vertex < mesh_.vertices().size(); ++vertex) {
            by_active_lines.at(active_lines(system_, peeling_, vertex))
                .push_back(layout_.point(mesh_.vertices()[vertex]));
        }
        for (const bool multi : {false, true}) {
            const auto mark = [&](const std::vector<ScenePoint>& centres, double scale) {
                scene_.dots.push_back({0x000000, (multi ? 6 : 4.6) * scale, centres});
                if (!multi) {
                    scene_.dots.push_back({0xffffff, 3.3 * scale, centres});
                }
            };
            const std::vector<ScenePoint>& centres = by_active_lines.at(multi ? 2 : 1);
            if (!centres.empty()) {
                mark(centres, layout_.fineness());
            }
            if (!centres.empty() && legend != nullptr) {
                const SceneSpan sample = legend->add(multi ? "multi-vertex" : "mono-vertex", 6);
                mark({{sample.from.x + 3, sample.from.y}}, 1);
            }
        }
    }

    LayerSystem system_;
    const Mesh& mesh_;
    bool partitioned_;
    const DrawOptions& options_;
    PictureLayout layout_;
    Peeling peeling_;
    Scene scene_;
};

std::string render_picture(const Scene& scene, PictureFormat format) {
    if (format == PictureFormat::svg) {
        return scene_to_svg(scene);
    }
    if (format == PictureFormat::tikz) {
        return scene_to_tikz(scene);
    }
    // The page is cut by hand, since the class standalone is not in every TeX installation.
    return "\\documentclass{article}\n\\usepackage{tikz}\n\\begin{document}\n\\setbox0=\\hbox{%\n" +
           scene_to_tikz(scene) +
           "\\unskip}\n\\pdfpagewidth=\\wd0 \\pdfpageheight=\\ht0 \\hoffset=-1in \\voffset=-1in\n"
           "\\shipout\\box0\n\\end{document}\n";
}

}  // namespace

std::string draw(const SplineSpace& space, const DrawOptions& options) {
    return render_picture(MeshPicture(space, true, options).compose(), options.format);
}

std::string draw(const Mesh& mesh, const DrawOptions& options) {
    // At degree 0 every line is one layer.
    return render_picture(MeshPicture({mesh, Degree{0}}, false, options).compose(), options.format);
}

}  // namespace tmesh
