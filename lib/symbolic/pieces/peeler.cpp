#include "symbolic/pieces/peeler.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <stdexcept>
#include <utility>

#include "support/disjoint_sets.hpp"

namespace tmesh {

Peeler::Peeler(const Subsystem& system)
    : system_(&system),
      twins_(system.conditions.size(), no_index),
      states_(system.blocks.size(), LayerState::active),
      active_(to_index(system.blocks.size())) {
    std::vector<Index> first_sight(system.multis.size(), no_index);
    for (Index block = 0; block < active_; ++block) {
        roots_.push_back(system.blocks[block].monos);
        crossings_.push_back(system.blocks[block].size - system.blocks[block].monos);
        for (const Condition& condition : system.conditions_of(system.blocks[block])) {
            const auto own = static_cast<Index>(owners_.size());
            owners_.push_back(block);
            roles_.push_back(condition.is_mono() ? Role::root : Role::crossing);
            if (condition.is_mono()) {
                continue;
            }
            if (const Index other = std::exchange(first_sight[condition.multi], own); other != no_index) {
                twins_[own] = other;
                twins_[other] = own;
            }
        }
    }
}

Count Peeler::need(Index block, Rule rule) const {
    const Count free = system_->blocks[block].coefficients() - roots_[block];
    return rule == Rule::pin ? free : crossings_[block] - free;
}

Index Peeler::next_crossing(Index condition, Rule rule) const {
    const Index higher = rule == Rule::pin ? condition : condition + 1;
    if (higher == roles_.size() || system_->conditions[higher].order == 0) {
        return no_index;
    }
    const Index next = rule == Rule::pin ? condition - 1 : higher;
    return roles_[next] == Role::crossing ? next : no_index;
}

void Peeler::assign(Index condition, Role role) {
    const Index block = owners_[condition];
    const auto count = [&](Count step) {
        roots_[block] += roles_[condition] == Role::root ? step : 0;
        crossings_[block] += roles_[condition] == Role::crossing ? step : 0;
    };
    count(-1);
    roles_[condition] = role;
    count(1);
}

void Peeler::set_role(Index condition, Role role) {
    assign(condition, role);
    if (twins_[condition] != no_index) {
        assign(twins_[condition], role);
    }
}

void Peeler::apply(Rule rule, std::span<const Index> blocks) {
    for (const Index block : blocks) {
        if (!is_active(block)) {
            continue;
        }
        // A crossing within the piece is absent by the time that its second block is counted.
        homology_ -= rule == Rule::remove ? need(block, rule) : 0;
        states_[block] = rule == Rule::pin ? LayerState::pinned : LayerState::vanished;
        --active_;
        const Block& own = system_->blocks[block];
        for (Index i = own.first; i < own.first + own.size; ++i) {
            if (roles_[i] == Role::crossing) {
                set_role(i, rule == Rule::pin ? Role::root : Role::absent);
            }
        }
    }
}

// As in cofactor/peeling.cpp, the order does not matter: a parent can be pinned whenever its child can, and
// a child removed whenever its parent can.
proof::Singles Peeler::apply_to_single_blocks(Rule rule) {
    proof::Singles singles{rule, {}};
    std::vector<Index> waiting(states_.size());
    std::iota(waiting.rbegin(), waiting.rend(), 0);
    while (!waiting.empty()) {
        const Index block = waiting.back();
        waiting.pop_back();
        if (!is_active(block) || need(block, rule) > 0) {
            continue;
        }
        const Block& own = system_->blocks[block];
        for (Index i = own.first; i < own.first + own.size; ++i) {
            if (roles_[i] == Role::crossing) {
                waiting.push_back(owners_[twins_[i]]);
            }
        }
        apply(rule, {&block, 1});
        singles.layers.push_back(own.layer);
    }
    return singles;
}

Subsystem Peeler::piece(Rule rule, std::span<const Index> blocks, std::span<const Index> left_out) const {
    const auto place = [&](Index block) {
        const auto found = std::ranges::lower_bound(blocks, block);
        return found != blocks.end() && *found == block ? static_cast<Index>(found - blocks.begin())
                                                        : no_index;
    };
    Subsystem result;
    std::map<Index, Index> multi_of_condition;
    for (const Index block : blocks) {
        const Block& old = system_->blocks[block];
        Block own = old;
        own.first = to_index(result.conditions.size());
        own.size = own.monos = 0;
        for (Index i = old.first; i < old.first + old.size; ++i) {
            Condition condition = system_->conditions[i];
            Role role = roles_[i];
            if (role == Role::crossing && (place(owners_[twins_[i]]) == no_index ||
                                           std::ranges::count(left_out, std::min(i, twins_[i])) > 0)) {
                role = rule == Rule::pin ? Role::absent : Role::root;
            }
            if (role == Role::absent) {
                continue;
            }
            if (condition.order > 0 &&
                (own.size == 0 || result.conditions.back().vertex != condition.vertex ||
                 result.conditions.back().order != condition.order - 1 ||
                 (role == Role::root && !result.conditions.back().is_mono()))) {
                throw std::logic_error("a piece breaks the orders at a vertex");
            }
            if (role == Role::root) {
                condition.multi = no_index;
                ++own.monos;
            } else if (i < twins_[i]) {
                condition.multi = multi_of_condition[twins_[i]] = to_index(result.multis.size());
                result.multis.push_back({condition.vertex, place(block), place(owners_[twins_[i]])});
            } else {
                condition.multi = multi_of_condition.at(i);
            }
            result.conditions.push_back(condition);
            ++own.size;
        }
        result.blocks.push_back(own);
    }
    return result;
}

std::vector<Subsystem> Peeler::rest() const {
    DisjointSets components(states_.size());
    for (Index i = 0; i < roles_.size(); ++i) {
        if (roles_[i] == Role::crossing) {
            components.join(owners_[i], owners_[twins_[i]]);
        }
    }
    std::map<Index, std::vector<Index>> members;
    for (Index block = 0; block < states_.size(); ++block) {
        if (is_active(block)) {
            members[components.find(block)].push_back(block);
        }
    }
    std::vector<Subsystem> parts;
    parts.reserve(members.size());
    for (const auto& [root, blocks] : members) {
        parts.push_back(piece(Rule::pin, blocks));
    }
    std::ranges::sort(parts, {}, [](const Subsystem& part) { return part.blocks[0].layer; });
    return parts;
}

}  // namespace tmesh
