// The conformality system of any spline space, held implicitly.
//
// Layer a of a line is a maximal run on which the multiplicity exceeds a; the boundary has multiplicity
// degree + 1. There is one cofactor wherever a horizontal layer meets a vertical one. In the dual view a
// layer carries a polynomial in the coordinate along it, and a cofactor between horizontal layer b and
// vertical layer a equates Taylor coefficient a of the first with coefficient b of the second. Layers that
// reach the outer boundary carry zero. The solutions form a space of dimension h, and dim = base + h.
// In the paper's spaces the other layers are exactly the T l-edges, and their cofactors the vertices.
#pragma once

#include <array>
#include <span>
#include <vector>

#include "tmesh/limits.hpp"
#include "tmesh/spline_space.hpp"

namespace tmesh {

struct Layer {
    Index line;
    Index parent;  ///< The layer of order - 1 that contains it, or no_index. Always a smaller index.
    Index first;   ///< It holds mesh.vertices_on(line)[first..last], both included.
    Index last;
    int order;
    Orientation orientation;
    bool anchored;  ///< It reaches the outer boundary. With a zero boundary, d + 1 parallel layers take that
                    ///< part.
};

class LayerSystem {
public:
    /// Throws InputError beyond limits::cofactors.
    explicit LayerSystem(SplineSpace space);

    [[nodiscard]] const SplineSpace& space() const { return space_; }
    [[nodiscard]] const Mesh& mesh() const { return space_.mesh(); }
    /// In the order of their lines.
    [[nodiscard]] std::span<const Layer> layers() const { return layers_; }
    [[nodiscard]] Count base() const { return base_; }

    /// Of the layer's polynomial.
    [[nodiscard]] int degree(Index layer) const {
        return space_.degree().on(along(layers_[layer].orientation));
    }

    [[nodiscard]] std::span<const Index> vertices_on(Index layer) const;

    /// The layer of highest order that passes through a vertex; the others are its ancestors.
    [[nodiscard]] Index top_layer(Index vertex, Orientation orientation) const {
        return top_layers_[vertex][static_cast<std::size_t>(orientation)];
    }

    /// The layer of this order that a layer meets at a vertex.
    [[nodiscard]] Index layer_met(Index layer, Index vertex, int order) const {
        Index other = top_layer(vertex, perpendicular(layers_[layer].orientation));
        while (layers_[other].order > order) {
            other = layers_[other].parent;
        }
        return other;
    }

    /// Calls visit(vertex, crossing layer) for each cofactor of a layer: by position, then by order.
    template <class Visit>
    void for_each_cofactor(Index layer, Visit visit) const {
        const Orientation crossing = perpendicular(layers_[layer].orientation);
        std::array<Index, limits::degree + 1> stack;
        for (const Index vertex : vertices_on(layer)) {
            std::size_t size = 0;
            for (Index other = top_layer(vertex, crossing); other != no_index;
                 other = layers_[other].parent) {
                stack[size++] = other;
            }
            while (size > 0) {
                visit(vertex, stack[--size]);
            }
        }
    }

private:
    void add_layers_of(Index line);
    /// False if no line has d + 1 cofactors.
    bool anchor_parallels();

    SplineSpace space_;
    std::vector<Layer> layers_;
    std::vector<std::array<Index, 2>> top_layers_;
    Count base_ = 0;
};

}  // namespace tmesh
