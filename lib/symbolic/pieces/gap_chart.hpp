// Coordinates in which all admissible differences of one axis are sums of positive variables.
#pragma once

#include <optional>
#include <vector>

#include "proof/reduction.hpp"
#include "symbolic/admissible/cone.hpp"

namespace tmesh {

/// One strict order of some symbols, after a projective map that keeps their cyclic order.
struct GapChart {
    /// The finite ones, increasing. Gap i lies between symbols i and i + 1.
    std::vector<Index> symbols;
    /// The sets of gaps, as bits, that can be zero together at admissible coordinates. The first is empty.
    std::vector<std::uint64_t> ties;
    /// The order itself, and its symbol at infinity.
    proof::Chart source;

    /// No h depends on the scale, so this gap, which is never zero, may be 1. It may lie beyond the last.
    [[nodiscard]] std::size_t fixed_gap() const;
    /// symbols.size() for the symbol at infinity.
    [[nodiscard]] std::size_t place(Index symbol) const {
        return static_cast<std::size_t>(std::ranges::find(symbols, symbol) - symbols.begin());
    }
};

/// The symbols that can tie with no other of these.
std::vector<Index> untied_symbols(const std::vector<Index>& symbols, const Cone& cone);

/// One chart for each strict order that the cone allows these increasing symbols of one axis; their closures
/// cover the admissible coordinates. `infinite` is no_index, or an untied symbol that goes to infinity. None
/// if there are more than `most` charts or sets of ties, or more than 64 symbols.
std::optional<std::vector<GapChart>> gap_charts(const std::vector<Index>& symbols, Index infinite,
                                                const Cone& cone, std::size_t most);

}  // namespace tmesh
