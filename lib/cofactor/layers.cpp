#include "cofactor/layers.hpp"

#include <fmt/format.h>
#include <algorithm>

#include "support/memory.hpp"
#include "tmesh/error.hpp"

namespace tmesh {

LayerSystem::LayerSystem(SplineSpace space)
    : space_(std::move(space)),
      mesh_vertices_(to_index(mesh().vertices().size())),
      vertex_at_(mesh().vertices_on(0).data()),
      met_(2 * std::size_t{mesh_vertices_}),
      top_verticals_(mesh_vertices_) {
    if (space_.boundary() == Boundary::zero && mesh().holes() > 0) {
        throw InputError(
            "a zero boundary on a domain with holes is taken only by dim, convert and draw, and without a "
            "certificate");
    }
    const std::size_t lines = mesh().lines().size();
    layers_.reserve(lines + 4 * std::size_t{limits::degree});
    stops_.reserve(layers_.capacity());
    const std::span<const LEdge> l_edges = mesh().l_edges();
    auto edge = l_edges.begin();
    for (Index line = 0; line < lines; ++line) {
        edge = std::find_if(edge, l_edges.end(), [&](const LEdge& own) { return own.line >= line; });
        const bool is_inner = edge != l_edges.end() && edge->line == line && edge->kind == LEdgeKind::t_edge;
        add_layers_of(line, !is_inner && space_.boundary() == Boundary::free);
    }
    std::size_t cofactors = 0;
    for (Index stop = 0; stop < mesh_vertices_; ++stop) {
        met_[stop] = top_verticals_[vertex_at_[stop]];
    }
    for (Index vertex = 0; vertex < mesh_vertices_; ++vertex) {
        const auto orders = [&](Index top) {
            return (top & has_parent) == 0 ? 1
                                           : static_cast<std::size_t>(layers_[top & ~has_parent].order) + 1;
        };
        cofactors += orders(met_[mesh_vertices_ + vertex]) * orders(top_verticals_[vertex]);
        top_verticals_[vertex] &= ~has_parent;
    }
    if (cofactors > limits::cofactors) {
        throw InputError(
            fmt::format("the space has {} cofactors, and the limit is {}", cofactors, limits::cofactors));
    }
    // Unknowns minus equations. The equations of each closed boundary depend on one another in as many ways
    // as there are polynomials. For the outer one h does not count these; a hole's own polynomial is not a
    // spline.
    const Count polynomials = Count{space_.degree().x + 1} * (space_.degree().y + 1);
    const bool anchors = space_.boundary() == Boundary::free || anchor_parallels();
    base_ = static_cast<Count>(cofactors) + polynomials * ((anchors ? 1 : 0) - Count{mesh().holes()});
    for (Index layer = 0; layer < layers_.size(); ++layer) {
        base_ -= degree(layer) + 1;
    }
}

void LayerSystem::add_layers_of(Index line, bool may_anchor) {
    const Orientation orientation = mesh().lines()[line].orientation;
    const std::span<const Vertex> vertices = mesh().vertices();
    const std::span<const Index> on = mesh().vertices_on(line);
    const std::span<const Multiplicity> given = mesh().multiplicities(line);
    const auto start = static_cast<Index>(on.data() - vertex_at_);
    Index* const tops =
        orientation == Orientation::horizontal ? &met_[mesh_vertices_] : top_verticals_.data();
    Index top = no_index;
    int open = 0;
    for (Index i = 0; i < on.size(); ++i) {
        const int next = i == given.size()                   ? 0
                         : i > 0 && given[i] == given[i - 1] ? open
                                                             : space_.multiplicity(orientation, given[i]);
        for (; open < next; ++open) {
            if (layers_.size() == layers_.capacity()) {
                require_memory(layers_.size(), 2 * (sizeof(Layer) + sizeof(Stops)), "the cofactor system");
            }
            layers_.push_back({line, top, i, i, open, orientation, false});
            stops_.push_back({start + i, start + i});
            top = to_index(layers_.size() - 1);
            if (top >= limits::cofactors) {
                throw InputError(fmt::format("the space has more than {} cofactors, which is the limit",
                                             limits::cofactors));
            }
        }
        tops[on[i]] = open > 1 ? top | has_parent : top;
        if (may_anchor && vertices[on[i]].place == VertexPlace::outer_boundary) {
            for (Index layer = top; layer != no_index && !layers_[layer].anchored;
                 layer = layers_[layer].parent) {
                layers_[layer].anchored = true;
            }
        }
        for (; open > next; --open) {
            layers_[top].last = i;
            stops_[top].last = start + i;
            top = layers_[top].parent;
        }
    }
}

// Subtracting one polynomial of the bidegree makes any d + 1 layers zero that cross one line. Long ones let
// peeling go furthest.
bool LayerSystem::anchor_parallels() {
    for (Index layer = 0; layer < layers_.size(); ++layer) {
        std::vector<std::pair<Count, Index>> crossing;
        for_each_cofactor(layer, [&](Index /*vertex*/, Index other) { crossing.emplace_back(0, other); });
        if (std::ssize(crossing) <= degree(layer)) {
            continue;
        }
        for (std::pair<Count, Index>& entry : crossing) {
            for_each_cofactor(entry.second, [&](Index /*vertex*/, Index /*other*/) { --entry.first; });
        }
        // A parent comes before its children, so the orders at a vertex stay unbroken.
        std::ranges::sort(crossing);
        for (int k = 0; k <= degree(layer); ++k) {
            layers_[crossing[static_cast<std::size_t>(k)].second].anchored = true;
        }
        return true;
    }
    return false;
}

}  // namespace tmesh
