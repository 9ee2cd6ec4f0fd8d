#include "io/draw/picture_labels.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "cofactor/labels.hpp"
#include "io/text/latex.hpp"

namespace tmesh {
namespace {

/// Keeps labels from covering one another.
class LabelPlacer {
public:
    LabelPlacer(Scene& scene, bool forced) : scene_(scene), forced_(forced) {}

    /// Takes the first choice that is clear. If none is, takes the first when forced, else drops the label.
    void place(const std::vector<SceneText>& choices) {
        // The search is quadratic, and beyond this many labels hopeless too.
        constexpr std::size_t most_compared = 2000;
        const auto clear = std::find_if(choices.begin(), choices.end(), [&](const SceneText& text) {
            return taken_.size() < most_compared && is_clear(extent(text));
        });
        if (clear != choices.end() || forced_) {
            scene_.texts.push_back(clear != choices.end() ? *clear : choices.front());
            taken_.push_back(extent(scene_.texts.back()));
            scene_.frame.from.x = std::min(scene_.frame.from.x, taken_.back().from.x - 2);
            scene_.frame.from.y = std::min(scene_.frame.from.y, taken_.back().from.y - 4);
            scene_.frame.to.x = std::max(scene_.frame.to.x, taken_.back().to.x + 2);
            scene_.frame.to.y = std::max(scene_.frame.to.y, taken_.back().to.y + 2);
        }
    }

private:
    static SceneSpan extent(const SceneText& text) {
        const double width = scene_text_width(text.text);
        const double left = text.at.x - width * static_cast<int>(text.anchor) / 2;
        return {{left - 0.5, text.at.y - 2}, {left + width + 0.5, text.at.y + 0.7 * Scene::font_size}};
    }

    [[nodiscard]] bool is_clear(const SceneSpan& box) const {
        return std::none_of(taken_.begin(), taken_.end(), [&](const SceneSpan& other) {
            return box.from.x < other.to.x && other.from.x < box.to.x && box.from.y < other.to.y &&
                   other.from.y < box.to.y;
        });
    }

    Scene& scene_;
    bool forced_;
    std::vector<SceneSpan> taken_;
};

/// Below or left of the middles of the layer's longest edges, away from the vertices' labels.
std::vector<SceneText> edge_label_choices(const SplineSpace& space, const Layer& layer, const Label& label,
                                          const PictureLayout& layout) {
    constexpr Colour edge_label_colour = 0x1f4f8f;
    const Mesh& mesh = space.mesh();
    const std::span<const Index> on = mesh.vertices_on(layer.line);
    const auto end = [&](Index i) { return layout.point(mesh.vertices()[on[i]]); };
    const auto length = [&](Index i) {
        return std::round(end(i + 1).x - end(i).x + end(i + 1).y - end(i).y);
    };
    std::vector<Index> edges(layer.last - layer.first);
    std::iota(edges.begin(), edges.end(), layer.first);
    std::stable_sort(edges.begin(), edges.end(), [&](Index a, Index b) { return length(a) > length(b); });

    const bool horizontal = layer.orientation == Orientation::horizontal;
    std::vector<SceneText> choices;
    choices.reserve(edges.size());
    for (const Index i : edges) {
        const Multiplicity own = mesh.multiplicities(layer.line)[i];
        const int top = own == on_boundary ? 0 : space.multiplicity(layer.orientation, own) - 1;
        const double shift = layout.shift(space, layer.orientation, top);
        const ScenePoint middle{(end(i).x + end(i + 1).x) / 2, (end(i).y + end(i + 1).y) / 2};
        choices.push_back({horizontal ? ScenePoint{middle.x, middle.y - shift - 9}
                                      : ScenePoint{middle.x - shift - 3, middle.y - 2},
                           horizontal ? TextAnchor::middle : TextAnchor::end, label.text, label.latex,
                           edge_label_colour});
    }
    return choices;
}

/// Each knot by its name, else by its value if that is short.
void label_knots(const Mesh& mesh, const PictureLayout& layout, Scene& scene) {
    constexpr std::size_t longest = 10;
    std::vector<std::string> declared;
    for (const Axis axis : {Axis::x, Axis::y}) {
        for (const NamedCoordinate& named : mesh.names(axis)) {
            declared.push_back(named.name);
        }
    }
    const LatexNames names(declared);
    LabelPlacer placer(scene, false);
    for (Index i = 0; i < mesh.lines().size(); ++i) {
        const Line& line = mesh.lines()[i];
        const std::string text = position_text(mesh, i);
        const std::string math = mesh.name(i).empty() ? "" : names.symbol(text);
        const double at = layout.knots(across(line.orientation))[line.position];
        if (text.size() <= longest) {
            placer.place({line.orientation == Orientation::horizontal
                              ? SceneText{{-5, at - 2.5}, TextAnchor::end, text, math}
                              : SceneText{{at, -12}, TextAnchor::middle, text, math}});
        }
    }
}

}  // namespace

std::size_t active_lines(const LayerSystem& system, const Peeling& peeling, Index vertex) {
    // Layers are pinned from order 0 up, so the top one is the last to go.
    const auto active = [&](Orientation orientation) {
        return peeling.states[system.top_layer(vertex, orientation)] == LayerState::active ? 1U : 0U;
    };
    return active(Orientation::horizontal) + active(Orientation::vertical);
}

void add_picture_labels(const LayerSystem& system, const Peeling& peeling, PictureLabels wanted,
                        const PictureLayout& layout, Scene& scene) {
    const Mesh& mesh = system.mesh();
    const bool automatic = wanted == PictureLabels::automatic;
    // Labels need cells about as large as themselves.
    const bool roomy = layout.room() >= 1.4 * Scene::font_size;
    if (wanted == PictureLabels::none || (automatic && !roomy)) {
        return;
    }
    const Labels labels(system);
    LabelPlacer placer(scene, !automatic);
    if (automatic ? layout.room() >= 2 * Scene::font_size : wanted != PictureLabels::edges) {
        const Peeling shown = wanted == PictureLabels::all ? pin_anchored(system) : peeling;
        for (Index vertex = 0; vertex < mesh.vertices().size(); ++vertex) {
            if (active_lines(system, shown, vertex) > 0) {
                const ScenePoint at = layout.point(mesh.vertices()[vertex]);
                const Label label = labels.vertex(vertex);
                placer.place({{{at.x + 3, at.y + 4.5}, TextAnchor::start, label.text, label.latex},
                              {{at.x - 3, at.y + 4.5}, TextAnchor::end, label.text, label.latex},
                              {{at.x + 3, at.y - 8}, TextAnchor::start, label.text, label.latex}});
            }
        }
    }
    Index labelled = no_index;
    for (const Layer& layer : system.layers()) {
        if (!layer.anchored && layer.line != labelled) {
            labelled = layer.line;
            placer.place(edge_label_choices(system.space(), layer, labels.line(layer.line), layout));
        }
    }
    if (roomy) {
        label_knots(mesh, layout, scene);
    }
}

}  // namespace tmesh
