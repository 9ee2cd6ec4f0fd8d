#include "io/explain/replay.hpp"

namespace tmesh {

Role Replay::role(Index layer, Index other) const {
    if (const auto found = changed_.find(std::minmax(layer, other)); found != changed_.end()) {
        return found->second;
    }
    return states_[other] == LayerState::active   ? Role::crossing
           : states_[other] == LayerState::pinned ? Role::root
                                                  : Role::absent;
}

void Replay::set_role(Index layer, Index other, Role role) {
    if (this->role(layer, other) == Role::crossing || role == Role::absent) {
        changed_[std::minmax(layer, other)] = role;
    }
}

std::vector<Index> Replay::met(Index layer, Role role) const {
    std::vector<Index> others;
    system_->for_each_cofactor(layer, [&](Index /*vertex*/, Index other) {
        if (this->role(layer, other) == role) {
            others.push_back(other);
        }
    });
    return others;
}

Count Replay::roots(Index layer, Rule rule) const {
    Count count = 0;
    bool unbroken = true;
    system_->for_each_cofactor(layer, [&](Index /*vertex*/, Index other) {
        const Role own = role(layer, other);
        unbroken = (unbroken || system_->layers()[other].order == 0) &&
                   (own == Role::root || (own == Role::crossing && rule == Rule::remove));
        count += unbroken ? 1 : 0;
    });
    return count;
}

Count Replay::excess(Index layer) const {
    return system_->degree(layer) + 1 - std::ssize(met(layer, Role::root)) -
           std::ssize(met(layer, Role::crossing));
}

}  // namespace tmesh
