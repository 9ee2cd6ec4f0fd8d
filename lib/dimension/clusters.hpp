// Finds equations that follow from others, because their layers carry one polynomial of the bidegree.
#pragma once

#include <functional>
#include <vector>

#include "cofactor/subsystem.hpp"
#include "tmesh/control.hpp"

namespace tmesh {

struct ClusterMember {
    Index layer;  ///< no_index for a pinned line.
    Index line;
};

struct Clusters {
    /// Conditions that can all go without a change of h. Of a multi-vertex, that of the horizontal block.
    std::vector<Index> implied{};
    /// Of each cluster, in the order in which they join it.
    std::vector<std::vector<ClusterMember>> members{};
};

/// Lemma 15 in docs/proofs.md. The result holds wherever parallel lines coincide exactly if they have the
/// same place(). It is empty for a system with derivatives among its conditions.
Clusters find_clusters(const Subsystem& system, const std::function<Index(Index line)>& place,
                       bool with_members, const Control& control);

/// A system without its implied conditions. Its h is `homology` plus that of each of the rest.
struct Thinned {
    Count homology;
    std::vector<Index> removed;  ///< Layers that have become vanishable.
    std::vector<Subsystem> rest;
};

Thinned thinned(const Subsystem& system, const Clusters& clusters);

}  // namespace tmesh
