// The fast path: h of the core, one component at a time.
#pragma once

#include <optional>
#include <vector>

#include "cofactor/subsystem.hpp"
#include "rank/rank.hpp"
#include "tmesh/control.hpp"

namespace tmesh {

struct ComponentHomology {
    Count homology = 0;
    /// None where an ordering meets a counting bound, so that no matrix is needed.
    std::optional<RankProof> proof{};
};

/// For components of the core, in parallel.
std::vector<ComponentHomology> core_homology(const SplineSpace& space,
                                             const std::vector<Subsystem>& components,
                                             const Control& control);

}  // namespace tmesh
