// The fast path: h of the core, one component at a time.
#pragma once

#include <vector>

#include "cofactor/subsystem.hpp"
#include "exact/rank.hpp"

namespace tmesh {

struct ComponentHomology {
    Count homology = 0;
    RankProof proof = RankProof::full_rank;
};

/// For components of the core, in parallel.
std::vector<ComponentHomology> core_homology(const SplineSpace& space,
                                             const std::vector<Subsystem>& components,
                                             const Control& control);

}  // namespace tmesh
