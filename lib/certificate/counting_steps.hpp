// The steps that need no arithmetic.
#pragma once

#include <functional>

#include "dimension/ordering.hpp"
#include "proof/steps.hpp"

namespace tmesh {

/// Moves each parent before its children for Rule::pin, and behind them for Rule::remove. Then no step sees a
/// gap in the orders at a vertex.
void put_in_valid_order(proof::Singles& singles, const LayerSystem& system);

/// The steps to the core. Both bounds are what they settle.
proof::Bounds peeling_steps(const LayerSystem& system, const Peeling& peeling);

proof::Step ordering_step(const Subsystem& component, const Ordering& ordering);

struct CountingBound {
    Count least;
    proof::Steps steps;
};

/// The best lower bound on h from polynomials and a maximum flow; without the flow if `enough` is reached.
/// Lines count as one if place() gives them one number.
CountingBound counting_bound(const SplineSpace& space, const Subsystem& component,
                             const std::function<Index(Index line)>& place, Count enough,
                             const Control& control);

void append(proof::Steps& steps, proof::Steps more);

}  // namespace tmesh
