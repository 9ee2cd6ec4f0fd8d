// Peels a component by pieces. Each step keeps h at every admissible point.
#pragma once

#include <vector>

#include "proof/steps.hpp"
#include "symbolic/admissible/cone.hpp"
#include "symbolic/formula/search_limits.hpp"
#include "symbolic/locus/core.hpp"

namespace tmesh {

/// The component's h is `settled` plus the h of each of the rest.
struct PeeledComponent {
    Count settled = 0;
    proof::Steps steps{};
    std::vector<CoreComponent> rest{};
};

/// Past the deadline it gives what is peeled so far.
PeeledComponent peel_by_pieces(const CoreComponent& component, const LayerSystem& system,
                               const SymbolOrder& whole, const PieceEffort& effort, const Control& control);

}  // namespace tmesh
