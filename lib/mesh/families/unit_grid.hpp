// A square grid from which unit edges are taken out, so that what is left is always a T-mesh.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "mesh/families/pattern.hpp"

namespace tmesh::families {

/// The edge from `from` to from + 1 on the line at `position`.
struct UnitEdge {
    Orientation orientation;
    Index position;
    Index from;
};

class UnitGrid {
public:
    /// Of size by size cells. Its boundary is kept.
    explicit UnitGrid(Index size);

    /// Protects a stretch from remove().
    void keep(const Line& stretch);

    /// Does nothing to an edge that is kept, or without which a face would not be a rectangle.
    void remove(UnitEdge edge);
    /// An early removal can block a later one, so a fixed order would favour one direction.
    void remove_in_random_order(std::vector<UnitEdge> edges, Dice& dice);

    [[nodiscard]] Pattern pattern() const;

private:
    enum class State : std::uint8_t { present, kept, removed };

    [[nodiscard]] std::size_t slot(UnitEdge edge) const;
    [[nodiscard]] bool has(UnitEdge edge) const { return states_[slot(edge)] != State::removed; }

    Index size_;
    std::vector<State> states_;
};

inline constexpr std::array<Orientation, 2> both_orientations{Orientation::horizontal, Orientation::vertical};

}  // namespace tmesh::families
