// Random draws that every standard library makes alike. The standard fixes its engines, but neither its
// distributions nor std::shuffle.
#pragma once

#include <cstdint>
#include <random>
#include <utility>
#include <vector>

#include "tmesh/index.hpp"
#include "tmesh/rational.hpp"

namespace tmesh::families {

/// Draw once in an expression: the order in which operands are evaluated is the compiler's choice.
class Dice {
public:
    explicit Dice(std::uint64_t seed) : engine_(seed) {}

    /// Dice of their own, whose use leaves these alone.
    Dice split() { return Dice(engine_()); }

    /// From least to most, both included.
    Index between(Index least, Index most) {
        return least + static_cast<Index>(engine_() % (std::uint64_t{most} - least + 1));
    }

    bool one_in(Index n) { return engine_() % n == 0; }

    /// From 1 to most.
    Integer up_to(const Integer& most) {
        Integer value = 0;
        for (std::size_t words = msb(most) / 64 + 2; words > 0; --words) {
            value = (value << 64) + engine_();
        }
        return value % most + 1;
    }

    /// Keeps `count` of the items, in random order.
    template <class Item>
    void keep(std::vector<Item>& items, std::size_t count) {
        for (Index i = 0; i < count; ++i) {
            std::swap(items[i], items[between(i, to_index(items.size() - 1))]);
        }
        items.resize(count);
    }

private:
    std::mt19937_64 engine_;
};

}  // namespace tmesh::families
