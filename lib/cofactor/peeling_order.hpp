// The layers that a peeling removed, in orders that never leave a gap in the orders at a vertex.
#pragma once

#include <vector>

#include "cofactor/peeling.hpp"

namespace tmesh {

/// Pinned layers with parents first: each has d + 1 roots once those before it are zero.
std::vector<Index> pinning_order(const LayerSystem& system, const std::vector<Index>& pinned);

/// Vanished layers with children first.
std::vector<Index> removal_order(const LayerSystem& system, const std::vector<Index>& vanished);

/// Peeling::vanished reversed, with parents first: each has at most d + 1 cofactors on no later one.
std::vector<Index> restoring_order(const LayerSystem& system, const Peeling& peeling);

/// For each layer, its place among those that are not anchored; no_index for the others.
std::vector<Index> unanchored_numbers(const LayerSystem& system);

}  // namespace tmesh
