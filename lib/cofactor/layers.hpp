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

    [[nodiscard]] std::span<const Index> vertices_on(Index layer) const {
        return {vertex_at_ + stops_[layer].first, vertex_at_ + stops_[layer].last + 1};
    }

    /// The layer of highest order that passes through a vertex; the others are its ancestors.
    [[nodiscard]] Index top_layer(Index vertex, Orientation orientation) const {
        return orientation == Orientation::horizontal ? met_[mesh_vertices_ + vertex] & ~has_parent
                                                      : top_verticals_[vertex];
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
        const Stops stops = stops_[layer];
        for (Index stop = stops.first; stop <= stops.last; ++stop) {
            const Index vertex = vertex_at_[stop];
            if ((met_[stop] & has_parent) == 0) {
                visit(vertex, met_[stop]);
                continue;
            }
            std::array<Index, limits::degree + 1> stack;
            std::size_t size = 0;
            for (Index other = met_[stop] & ~has_parent; other != no_index; other = layers_[other].parent) {
                stack[size++] = other;
            }
            while (size > 0) {
                visit(vertex, stack[--size]);
            }
        }
    }

private:
    /// A stop is a vertex as one line sees it. They are numbered line by line, so those of the vertical lines
    /// come last, and in the order of the vertices.
    struct Stops {
        Index first;
        Index last;
    };
    /// A flag in met_. The limit on cofactors keeps the numbers of layers below it.
    static constexpr Index has_parent = Index{1} << 31;

    void add_layers_of(Index line, bool may_anchor);
    /// False if no line has d + 1 cofactors.
    bool anchor_parallels();

    SplineSpace space_;
    std::vector<Layer> layers_;
    std::vector<Stops> stops_;  ///< Of each layer.
    Index mesh_vertices_;
    const Index* vertex_at_;  ///< Each stop's. The mesh owns them.
    std::vector<Index> met_;  ///< The top layer that crosses at each stop, so that peeling reads in order.
    std::vector<Index> top_verticals_;
    Count base_ = 0;
};

}  // namespace tmesh
