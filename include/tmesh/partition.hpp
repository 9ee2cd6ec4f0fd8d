// The complete partition of a mesh's T l-edges into a diagonalizable component and the CNDC.
#pragma once

#include <string>
#include <vector>

#include "tmesh/spline_space.hpp"

namespace tmesh {

/// A T l-edge. Beyond the paper's spaces it is a layer that does not reach the outer boundary: a maximal run
/// of a line on which the multiplicity exceeds `order`. Its vertices are then its cofactors.
struct TEdge {
    std::string label;  ///< See tmesh/label.hpp.
    Index line;
    Index first_vertex;  ///< Its ends, in Mesh::vertices().
    Index last_vertex;
    int order;
    Count vertices;        ///< n(l).
    Count multi_vertices;  ///< m(l): those shared with another edge of the CNDC; zero outside the CNDC.
    bool vanishable;       ///< n(l) <= d + 1.
    bool in_cndc;
};

struct CndcVertex {
    std::string label;
    Index vertex;    ///< In Mesh::vertices().
    Index edge;      ///< Into Partition::edges.
    Index crossing;  ///< The second edge of a multi-vertex; no_index for a mono-vertex.

    [[nodiscard]] bool is_multi() const { return crossing != no_index; }
};

struct ReasonableStep {
    Index edge;
    /// r(l) >= d + 1: its vertices that lie neither on the CNDC nor on an earlier edge.
    Count remaining;
};

/// It depends on the topology, the degree and the multiplicities, and not on where the lines lie.
struct Partition {
    /// c, the rays, t and n_v of the mesh.
    Count cross_cuts = 0;
    Count rays = 0;
    Count t_edges = 0;
    Count interior_vertices = 0;

    /// How many of `edges` are vanishable, and the sum of d + 1 - n(l) over those. The paper assumes none.
    Count vanishable = 0;
    Count vanishable_homology = 0;
    /// s, s(d+1) and m.
    Count cndc_edges = 0;
    Count cndc_equations = 0;
    Count multi_vertices = 0;

    std::vector<TEdge> edges{};
    /// In the order of the columns of M1. Their number is n_CNDC.
    std::vector<CndcVertex> cndc_vertices{};
    /// Of the diagonalizable component, which is all edges when the CNDC is empty.
    std::vector<ReasonableStep> reasonable_order{};

    [[nodiscard]] bool diagonalizable() const { return cndc_edges == 0; }
};

/// Takes time linear in the cofactors.
Partition complete_partition(const SplineSpace& space);

/// Whether it is the paper's S_d: equal degrees, the highest smoothness across every edge, and no holes.
bool is_paper_space(const SplineSpace& space);

}  // namespace tmesh
