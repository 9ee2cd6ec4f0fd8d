// The cheaper matrix for the h of a component of the core.
#pragma once

#include "cofactor/matrices.hpp"
#include "rank/modular/dissection.hpp"

namespace tmesh {

/// K and the transpose of Mmult both have a row for each multi-vertex, and together twice as many columns.
/// This is whichever has fewer, so it is never wide.
class ComponentMatrix {
public:
    explicit ComponentMatrix(const Subsystem& component) : component_(component) {
        for (const Block& block : component.blocks) {
            unknowns_ += block.coefficients() - block.monos;
        }
        // With the unknowns at the ends of a block, a cut near an end parts only the few beyond it.
        references_ = references_at(component, is_coupling() ? ReferencePlace::middle : ReferencePlace::ends);
    }

    template <class Stored, Nodes N>
    [[nodiscard]] SparseMatrix<Stored> over(const N& nodes) const {
        return (is_coupling() ? transposed_coupling_matrix<N, Stored>(component_, nodes, references_)
                              : multi_vertex_matrix<N, Stored>(component_, nodes, references_))
            .transposed();
    }

    [[nodiscard]] Count homology(Index rank) const { return (is_coupling() ? multis() : unknowns_) - rank; }

    [[nodiscard]] RowPositions row_positions(const Mesh& mesh) const {
        const std::span<const Vertex> vertices = mesh.vertices();
        RowPositions positions;
        positions.reserve(component_.multis.size());
        for (const MultiVertex& multi : component_.multis) {
            positions.push_back({vertices[multi.vertex].x, vertices[multi.vertex].y});
        }
        return positions;
    }

private:
    [[nodiscard]] Count multis() const { return static_cast<Count>(component_.multis.size()); }
    [[nodiscard]] bool is_coupling() const { return unknowns_ > multis(); }

    const Subsystem& component_;
    References references_;
    Count unknowns_ = 0;
};

}  // namespace tmesh
