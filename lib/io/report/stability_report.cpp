#include <fmt/format.h>

#include "cofactor/labels.hpp"
#include "io/report/witness_report.hpp"
#include "io/report/witness_text.hpp"
#include "io/text/formula_document.hpp"
#include "tmesh/report.hpp"

namespace tmesh {
namespace {

/// Those that jump at the witness; or, if there is none, those that are not proved stable.
std::vector<const ComponentEvidence*> suspect_components(const Stability& result) {
    std::vector<const ComponentEvidence*> found;
    for (const ComponentEvidence& component : result.evidence.components) {
        if (result.verdict == Verdict::unstable ? component.jumps : !component.argument) {
            found.push_back(&component);
        }
    }
    return found;
}

/// The lines of the least rectangle that holds the edges: left, bottom, right and top.
std::array<Index, 4> sides_around(const std::vector<Edge>& edges, const Mesh& mesh) {
    std::array<Index, 4> sides{no_index, no_index, 0, 0};
    for (const Edge& edge : edges) {
        const Vertex& low = mesh.vertices()[edge.first_vertex];
        const Vertex& high = mesh.vertices()[edge.last_vertex];
        sides = {std::min(sides[0], low.vertical), std::min(sides[1], low.horizontal),
                 std::max(sides[2], high.vertical), std::max(sides[3], high.horizontal)};
    }
    return sides;
}

std::vector<Label> labels_of(const std::vector<Edge>& edges) {
    std::vector<Label> labels;
    labels.reserve(edges.size());
    std::ranges::for_each(edges, [&](const Edge& edge) { labels.push_back(edge.label); });
    std::ranges::sort(labels, {}, [](const Label& label) {
        return std::pair(std::stoul(label.text.substr(1)), label.text);
    });
    return labels;
}

Json places_json(const Stability& result, const Mesh& mesh, Verdict verdict) {
    Json places = Json::array();
    for (const ComponentEvidence* const component :
         result.verdict == verdict ? suspect_components(result) : std::vector<const ComponentEvidence*>()) {
        Json box = Json::array();
        for (const Index line : sides_around(component->edges, mesh)) {
            box.push_back(to_string(mesh.position(line)));
        }
        places.push_back({{"edges", labels_json(labels_of(component->edges))}, {"box", std::move(box)}});
    }
    return places;
}

std::string places_text(const Stability& result, const Mesh& mesh) {
    constexpr std::size_t most = 10;
    const std::vector<const ComponentEvidence*> components = suspect_components(result);
    std::string text;
    for (const ComponentEvidence* const component :
         std::span(components).first(std::min(most, components.size()))) {
        const auto [left, bottom, right, top] = sides_around(component->edges, mesh);
        text +=
            fmt::format("  {} on {}, with x from {} to {} and y from {} to {}\n",
                        result.verdict == Verdict::unstable ? "it jumps" : "undecided",
                        listed_labels(labels_of(component->edges), false), position_text(mesh, left),
                        position_text(mesh, right), position_text(mesh, bottom), position_text(mesh, top));
    }
    return components.size() <= most ? text
                                     : text + fmt::format("  and in {} more places, which --json lists\n",
                                                          components.size() - most);
}

}  // namespace

std::vector<Highlight> highlights_of(const Stability& result) {
    Highlight highlight{result.verdict == Verdict::unstable ? "the dimension jumps" : "undecided", {}};
    for (const ComponentEvidence* const component : suspect_components(result)) {
        for (const Edge& edge : component->edges) {
            highlight.segments.emplace_back(edge.first_vertex, edge.last_vertex);
        }
    }
    return highlight.segments.empty() ? std::vector<Highlight>() : std::vector{highlight};
}

std::string to_json(const Stability& result, const SplineSpace& space) {
    Json witnesses = Json::array();
    for (const Witness& witness : result.witnesses) {
        witnesses.push_back(witness_json(witness, space));
    }
    return json_line({{"verdict", to_string(result.verdict)},
                      {"reason", result.reason},
                      {"generic_dimension", result.generic_dimension},
                      {"generic_dimension_proved", result.generic_dimension_proved},
                      {"range", Json::array({result.lower, result.upper})},
                      {"witnesses", std::move(witnesses)},
                      {"irrational_witness",
                       result.irrational_witness ? witness_json(*result.irrational_witness) : Json()},
                      {"jumping", places_json(result, space.mesh(), Verdict::unstable)},
                      {"undecided", places_json(result, space.mesh(), Verdict::undecided)}});
}

std::string to_text(const Stability& result, const SplineSpace& space) {
    std::string text = fmt::format("{}: {}\n", to_string(result.verdict), result.reason);
    if (result.verdict == Verdict::stable) {
        return text + fmt::format("  dimension {} at all admissible coordinates\n", result.generic_dimension);
    }
    text += fmt::format("  generic dimension {}{}; always from {} to {}\n",
                        result.generic_dimension_proved ? "" : "at most ", result.generic_dimension,
                        result.lower, result.upper);
    text += places_text(result, space.mesh());
    for (const Witness& witness : result.witnesses) {
        text += witness_text(witness);
    }
    return result.irrational_witness ? text + witness_text(*result.irrational_witness) : text;
}

}  // namespace tmesh
