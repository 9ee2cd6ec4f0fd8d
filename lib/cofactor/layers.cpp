#include "cofactor/layers.hpp"

#include <fmt/format.h>
#include <algorithm>

#include "support/memory.hpp"
#include "tmesh/error.hpp"

namespace tmesh {

LayerSystem::LayerSystem(SplineSpace space)
    : space_(std::move(space)), top_layers_(mesh().vertices().size()) {
    if (space_.boundary() == Boundary::zero && mesh().holes() > 0) {
        throw InputError(
            "a zero boundary on a domain with holes is taken only by dim, convert and draw, and without a "
            "certificate");
    }
    layers_.reserve(mesh().lines().size());
    for (Index line = 0; line < mesh().lines().size(); ++line) {
        add_layers_of(line);
    }

    std::size_t cofactors = 0;
    for (const auto& [horizontal, vertical] : top_layers_) {
        cofactors +=
            static_cast<std::size_t>((layers_[horizontal].order + 1) * (layers_[vertical].order + 1));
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

void LayerSystem::add_layers_of(Index line) {
    const Orientation orientation = mesh().lines()[line].orientation;
    const std::span<const Vertex> vertices = mesh().vertices();
    const std::span<const Index> on = mesh().vertices_on(line);
    const std::span<const Multiplicity> given = mesh().multiplicities(line);
    Index top = no_index;
    int open = 0;
    for (Index i = 0; i < on.size(); ++i) {
        const int next = i == given.size() ? 0 : space_.multiplicity(orientation, given[i]);
        for (; open < next; ++open) {
            if (layers_.size() == layers_.capacity()) {
                require_memory(layers_.size(), 2 * sizeof(Layer), "the cofactor system");
            }
            layers_.push_back({line, top, i, i, open, orientation, false});
            top = to_index(layers_.size() - 1);
        }
        top_layers_[on[i]][static_cast<std::size_t>(orientation)] = top;
        if (vertices[on[i]].place == VertexPlace::outer_boundary && space_.boundary() == Boundary::free) {
            for (Index layer = top; layer != no_index && !layers_[layer].anchored;
                 layer = layers_[layer].parent) {
                layers_[layer].anchored = true;
            }
        }
        for (; open > next; --open) {
            layers_[top].last = i;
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

std::span<const Index> LayerSystem::vertices_on(Index layer) const {
    const Layer& found = layers_[layer];
    return mesh().vertices_on(found.line).subspan(found.first, found.last - found.first + 1);
}

}  // namespace tmesh
