// Small sets of nodes, as bits.
#pragma once

#include <array>
#include <bit>
#include <cstdint>

#include "tmesh/index.hpp"

namespace tmesh {

/// Holds numbers below 64 * Words.
template <std::size_t Words>
class NodeSet {
public:
    void insert(Index node) { words_[node / 64] |= std::uint64_t{1} << (node % 64); }
    void erase(Index node) { words_[node / 64] &= ~(std::uint64_t{1} << (node % 64)); }

    [[nodiscard]] bool contains(Index node) const { return ((words_[node / 64] >> (node % 64)) & 1) != 0; }
    [[nodiscard]] bool empty() const { return *this == NodeSet{}; }

    [[nodiscard]] int size() const {
        // Without a flag for the processor, std::popcount is a library call.
        std::uint64_t total = 0;
        for (std::uint64_t word : words_) {
            word -= (word >> 1) & 0x5555555555555555U;
            word = (word & 0x3333333333333333U) + ((word >> 2) & 0x3333333333333333U);
            total += (((word + (word >> 4)) & 0x0f0f0f0f0f0f0f0fU) * 0x0101010101010101U) >> 56;
        }
        return static_cast<int>(total);
    }

    /// Removes and returns the least member, or no_index.
    Index pop() {
        for (Index i = 0; i < Words; ++i) {
            if (const std::uint64_t word = words_[i]; word != 0) {
                words_[i] = word & (word - 1);
                return 64 * i + static_cast<Index>(std::countr_zero(word));
            }
        }
        return no_index;
    }

    friend NodeSet operator&(const NodeSet& a, const NodeSet& b) {
        return a.with(b, [](std::uint64_t x, std::uint64_t y) { return x & y; });
    }
    friend NodeSet operator|(const NodeSet& a, const NodeSet& b) {
        return a.with(b, [](std::uint64_t x, std::uint64_t y) { return x | y; });
    }
    friend NodeSet operator-(const NodeSet& a, const NodeSet& b) {
        return a.with(b, [](std::uint64_t x, std::uint64_t y) { return x & ~y; });
    }
    friend bool operator==(const NodeSet& a, const NodeSet& b) {
        std::uint64_t difference = 0;
        for (std::size_t i = 0; i < Words; ++i) {
            difference |= a.words_[i] ^ b.words_[i];
        }
        return difference == 0;
    }

    struct Hash {
        std::size_t operator()(const NodeSet& set) const noexcept {
            std::uint64_t hash = 0;
            for (const std::uint64_t word : set.words_) {
                hash = (std::rotl(hash, 29) ^ word) * 0x9e3779b97f4a7c15U;
            }
            return hash ^ (hash >> 32);
        }
    };

private:
    template <class Combine>
    [[nodiscard]] NodeSet with(const NodeSet& other, Combine combine) const {
        NodeSet result;
        for (std::size_t i = 0; i < Words; ++i) {
            result.words_[i] = combine(words_[i], other.words_[i]);
        }
        return result;
    }

    std::array<std::uint64_t, Words> words_{};
};

}  // namespace tmesh
