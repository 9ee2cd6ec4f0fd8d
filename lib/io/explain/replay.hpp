// The system as the steps of a proof leave it.
#pragma once

#include <map>

#include "cofactor/peeler.hpp"
#include "cofactor/subsystem.hpp"
#include "proof/steps.hpp"

namespace tmesh {

/// It trusts the steps, and only counts. The layer system must outlive it.
class Replay {
public:
    explicit Replay(const LayerSystem& system) : system_(&system), states_(pin_anchored(system).states) {}

    /// The layers at which an active one has this role, in order.
    [[nodiscard]] std::vector<Index> met(Index layer, Role role) const;
    /// How many of its conditions count as roots under the rule, with no gap in the orders.
    [[nodiscard]] Count roots(Index layer, Rule rule) const;
    /// Its coefficients minus its conditions.
    [[nodiscard]] Count excess(Index layer) const;

    void apply(Rule rule, Index layer) {
        states_[layer] = rule == Rule::pin ? LayerState::pinned : LayerState::vanished;
    }
    /// A crossing can become a root, and either can go.
    void set_role(Index layer, Index other, Role role);

private:
    [[nodiscard]] Role role(Index layer, Index other) const;

    const LayerSystem* system_;
    std::vector<LayerState> states_;
    std::map<std::pair<Index, Index>, Role> changed_;
};

}  // namespace tmesh
