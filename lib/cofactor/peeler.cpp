#include "cofactor/peeler.hpp"

#include <algorithm>
#include <numeric>
#include <stdexcept>
#include <utility>

#include "support/disjoint_sets.hpp"

namespace tmesh {

Peeler::Peeler(const Subsystem& system)
    : system_(&system),
      twins_(system.conditions.size(), no_index),
      owners_(system.conditions.size()),
      roles_(system.conditions.size()),
      states_(system.blocks.size(), LayerState::active),
      roots_(system.blocks.size()),
      crossings_(system.blocks.size()),
      active_(to_index(system.blocks.size())) {
    std::vector<Index> first_sight(system.multis.size(), no_index);
    for (Index block = 0; block < active_; ++block) {
        const Block& whole = system.blocks[block];
        roots_[block] = whole.monos;
        crossings_[block] = whole.size - whole.monos;
        for (Index own = whole.first; own < whole.first + whole.size; ++own) {
            const Condition& condition = system.conditions[own];
            owners_[own] = block;
            roles_[own] = condition.is_mono() ? Role::root : Role::crossing;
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
std::vector<Index> Peeler::apply_to_single_blocks(Rule rule) {
    std::vector<Index> layers;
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
        layers.push_back(own.layer);
    }
    return layers;
}

Subsystem Peeler::piece(Rule rule, std::span<const Index> blocks, std::span<const Index> left_out) const {
    const auto place = [&](Index block) {
        const auto found = std::ranges::lower_bound(blocks, block);
        return found != blocks.end() && *found == block ? static_cast<Index>(found - blocks.begin())
                                                        : no_index;
    };
    Subsystem result;
    // The vertical blocks meet the multi-vertices of a horizontal one in the order of their numbers.
    std::vector<Index> next_multi;
    next_multi.reserve(blocks.size());
    result.blocks.reserve(blocks.size());
    for (const Index block : blocks) {
        const Block& old = system_->blocks[block];
        next_multi.push_back(to_index(result.multis.size()));
        Block own = old;
        own.first = to_index(result.conditions.size());
        own.size = own.monos = 0;
        for (Index i = old.first; i < old.first + old.size; ++i) {
            Condition condition = system_->conditions[i];
            Role role = roles_[i];
            const Index other = role == Role::crossing ? place(owners_[twins_[i]]) : no_index;
            if (role == Role::crossing &&
                (other == no_index || std::ranges::count(left_out, std::min(i, twins_[i])) > 0)) {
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
                condition.multi = to_index(result.multis.size());
                result.multis.push_back({condition.vertex, to_index(result.blocks.size()), other});
            } else {
                condition.multi = next_multi[other]++;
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
    std::vector<std::vector<Index>> members;
    std::vector<Index> part_of(states_.size());
    for (Index block = 0; block < states_.size(); ++block) {
        if (!is_active(block)) {
            continue;
        }
        if (components.find(block) == block) {
            part_of[block] = to_index(members.size());
            members.emplace_back();
        }
        members[part_of[components.find(block)]].push_back(block);
    }
    std::vector<Subsystem> parts;
    parts.reserve(members.size());
    for (const std::vector<Index>& blocks : members) {
        parts.push_back(piece(Rule::pin, blocks));
    }
    return parts;
}

}  // namespace tmesh
