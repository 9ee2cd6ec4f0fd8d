// The fast path: h of the core, one component at a time.
#pragma once

#include <string_view>
#include <vector>

#include "cofactor/subsystem.hpp"
#include "tmesh/control.hpp"

namespace tmesh {

struct ComponentHomology {
    Count homology = 0;
    std::string_view proof{};
};

/// For components of the core, in parallel.
std::vector<ComponentHomology> core_homology(const SplineSpace& space,
                                             const std::vector<Subsystem>& components,
                                             const Control& control);

}  // namespace tmesh
