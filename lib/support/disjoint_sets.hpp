// Union-find over 0..size-1.
#pragma once

#include <algorithm>
#include <numeric>
#include <vector>

#include "tmesh/index.hpp"

namespace tmesh {

/// A set is named by its smallest member, so that numbering by it follows the input's order.
class DisjointSets {
public:
    explicit DisjointSets(std::size_t size) : parents_(size) {
        std::iota(parents_.begin(), parents_.end(), 0);
    }

    Index find(Index member) {
        while (parents_[member] != member) {
            member = parents_[member] = parents_[parents_[member]];
        }
        return member;
    }

    void join(Index first, Index second) {
        first = find(first);
        second = find(second);
        parents_[std::max(first, second)] = std::min(first, second);
    }

private:
    std::vector<Index> parents_;
};

}  // namespace tmesh
