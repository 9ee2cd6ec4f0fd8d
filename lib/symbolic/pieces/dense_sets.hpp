// Finds small sets of blocks with as many crossings among them as they need. The problem is NP-hard, so this
// is a beam search: it grows connected sets by one block at a time, and keeps those that lack the least.
#pragma once

#include <unordered_set>
#include <vector>

#include "cofactor/peeler.hpp"
#include "symbolic/pieces/work.hpp"

namespace tmesh {

struct DenseSet {
    /// Increasing. With a block, it holds each layer of its line that the rule must take first.
    std::vector<Index> blocks;
    /// Its crossings minus its needs.
    Count surplus;
};

/// The peeler must not change while this is in use.
class DenseSets {
public:
    DenseSets(const Peeler& peeler, Rule rule, std::size_t width);

    /// Grows each set by one block, and gives the new dense ones. A set that holds an earlier result is given
    /// only if it has more surplus, since that result was evidently of no use.
    std::vector<DenseSet> grow(Work& work);

private:
    struct Growing {
        std::vector<Index> blocks;
        std::uint64_t hash;
        /// Its needs minus its crossings; and that with the surplus of earlier results taken back.
        Count lack;
        Count score;
    };

    [[nodiscard]] bool may_join(const Growing& set, Index block) const;
    /// Without the blocks that bring no more crossings than they need.
    [[nodiscard]] DenseSet trimmed(const Growing& set) const;

    std::size_t width_;
    std::vector<Count> needs_;
    std::vector<std::vector<Index>> neighbours_;
    std::vector<std::vector<Index>> prerequisites_;
    std::vector<Growing> beam_;
    std::unordered_set<std::uint64_t> given_;
};

}  // namespace tmesh
