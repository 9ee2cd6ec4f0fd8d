// Removes the layers whose fate is the same for all coordinates.
#pragma once

#include <cstdint>
#include <vector>

#include "cofactor/layers.hpp"

namespace tmesh {

enum class LayerState : std::uint8_t {
    active,    ///< Still in the system.
    pinned,    ///< Its polynomial is zero, so its cofactors are mono-vertices of the layers that it crosses.
    vanished,  ///< Removed together with its cofactors.
};

/// A stage of the peeling: h = homology + the h of the active layers. At each stage the layers through a
/// vertex are, by increasing order, pinned, then active, then vanished. So the conditions at a point are
/// always an unbroken run of orders from 0, and any degree + 1 such conditions are independent.
struct Peeling {
    std::vector<LayerState> states;
    /// Layers pinned for their mono-vertices, in the order of removal. Reversed, a reasonable order.
    std::vector<Index> pinned;
    /// Vanished layers, in the order of removal.
    std::vector<Index> vanished;
    Count homology = 0;
};

/// Pins the anchored layers. The T l-edges stay active.
Peeling pin_anchored(const LayerSystem& system);

/// Then pins every layer with more mono-vertices than its degree, until none is left. The CNDC stays active.
Peeling peel_to_cndc(const LayerSystem& system);

/// Then removes every layer with at most degree + 1 vertices, until none is left. The core stays active:
/// removal makes no new mono-vertex, so the first rule has nothing more to take.
Peeling peel_to_core(const LayerSystem& system);

}  // namespace tmesh
