// The ordering problem without its geometry.
#pragma once

#include <span>
#include <vector>

#include "cofactor/subsystem.hpp"

namespace tmesh {

/// A node for each block and a link for each multi-vertex, so it is bipartite and simple. An order costs the
/// sum of (need - earlier neighbours)+.
struct CrossingGraph {
    std::vector<Count> needs;
    std::vector<std::vector<Index>> neighbours;
    /// The nodes that must come before each, all of smaller index. Whenever a node costs nothing, so do they.
    std::vector<std::vector<Index>> prerequisites;

    explicit CrossingGraph(const Subsystem& system);

    [[nodiscard]] Index size() const { return static_cast<Index>(needs.size()); }
    [[nodiscard]] Count degree(Index node) const { return static_cast<Count>(neighbours[node].size()); }

    /// Needs less links: what every order costs at least.
    [[nodiscard]] Count shortfall() const;

    /// The same problem from its other end, as K is to Mmult: needs become degree - need, and node i becomes
    /// size - 1 - i. An order costs there what mirrored_order() of it costs here, less shortfall().
    [[nodiscard]] CrossingGraph mirrored() const;

private:
    CrossingGraph() = default;
};

std::vector<Index> mirrored_order(std::span<const Index> order);

}  // namespace tmesh
