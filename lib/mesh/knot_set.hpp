// A set of knots that finds neighbours in a few word operations.
#pragma once

#include <bit>
#include <cstdint>
#include <vector>

#include "tmesh/index.hpp"

namespace tmesh {

/// A tree of bits: each bit of a level says whether a word of the level below is not zero.
class KnotSet {
public:
    /// For knots below `size`.
    explicit KnotSet(std::size_t size) {
        for (; levels_.empty() || levels_.back().size() > 1; size = levels_.back().size()) {
            levels_.emplace_back(size / 64 + 1);
        }
    }

    void insert(Index knot) {
        for (std::vector<std::uint64_t>& level : levels_) {
            level[knot / 64] |= std::uint64_t{1} << knot % 64;
            knot /= 64;
        }
    }

    void erase(Index knot) {
        for (std::vector<std::uint64_t>& level : levels_) {
            if ((level[knot / 64] &= ~(std::uint64_t{1} << knot % 64)) != 0) {
                return;
            }
            knot /= 64;
        }
    }

    /// Calls visit(knot) for the members from `from` to `to`, both included, going up.
    template <class Visit>
    void for_each_between(Index from, Index to, Visit visit) const {
        for (Index knot = first_from(from, 0); knot <= to; knot = first_from((knot | 63) + 1, 0)) {
            for (std::uint64_t bits = levels_[0][knot / 64] >> knot % 64; bits != 0; bits &= bits - 1) {
                const Index member = knot + static_cast<Index>(std::countr_zero(bits));
                if (member > to) {
                    return;
                }
                visit(member);
            }
            if ((knot | 63) >= to) {
                return;
            }
        }
    }

    /// The greatest member below the knot, or no_index.
    [[nodiscard]] Index last_before(Index knot, std::size_t level = 0) const {
        std::uint64_t bits = levels_[level][knot / 64] & ((std::uint64_t{1} << knot % 64) - 1);
        Index word = knot / 64;
        if (bits == 0) {
            if (level + 1 == levels_.size() || (word = last_before(word, level + 1)) == no_index) {
                return no_index;
            }
            bits = levels_[level][word];
        }
        return 64 * word + 63 - static_cast<Index>(std::countl_zero(bits));
    }

private:
    [[nodiscard]] Index first_from(Index knot, std::size_t level) const {
        if (const std::uint64_t bits = levels_[level][knot / 64] >> knot % 64; bits != 0) {
            return knot + static_cast<Index>(std::countr_zero(bits));
        }
        const Index word = level + 1 == levels_.size() ? no_index : first_from(knot / 64 + 1, level + 1);
        return word == no_index ? no_index
                                : 64 * word + static_cast<Index>(std::countr_zero(levels_[level][word]));
    }

    std::vector<std::vector<std::uint64_t>> levels_;
};

}  // namespace tmesh
