// The steps that need no arithmetic.
#pragma once

#include "dimension/ordering.hpp"
#include "proof/counting_bound.hpp"

namespace tmesh {

/// Moves each parent before its children for Rule::pin, and behind them for Rule::remove. Then no step sees a
/// gap in the orders at a vertex.
void put_in_valid_order(proof::Singles& singles, const LayerSystem& system);

/// The steps to the core. Both bounds are what they settle.
proof::Bounds peeling_steps(const LayerSystem& system, const Peeling& peeling);

proof::Step ordering_step(const Subsystem& component, const Ordering& ordering);

}  // namespace tmesh
