#include "mesh/families/unit_grid.hpp"

namespace tmesh::families {

UnitGrid::UnitGrid(Index size) : size_(size) {
    require_grid(size, size);
    states_.assign(std::size_t{2} * size * (size + 1), State::present);
    for (const Orientation orientation : both_orientations) {
        keep({orientation, 0, 0, size});
        keep({orientation, size, 0, size});
    }
}

void UnitGrid::keep(const Line& stretch) {
    for (Index from = stretch.from; from < stretch.to; ++from) {
        states_[slot({stretch.orientation, stretch.position, from})] = State::kept;
    }
}

void UnitGrid::remove(UnitEdge edge) {
    if (states_[slot(edge)] != State::present) {
        return;
    }
    // Faces are rectangles as long as a straight line passes through every grid point.
    const Orientation crossing = perpendicular(edge.orientation);
    for (const Index end : {edge.from, edge.from + 1}) {
        if (!has({crossing, end, edge.position - 1}) || !has({crossing, end, edge.position})) {
            return;
        }
    }
    states_[slot(edge)] = State::removed;
}

void UnitGrid::remove_in_random_order(std::vector<UnitEdge> edges, Dice& dice) {
    dice.keep(edges, edges.size());
    for (const UnitEdge edge : edges) {
        remove(edge);
    }
}

Pattern UnitGrid::pattern() const {
    Pattern pattern{size_, size_};
    for (const Orientation orientation : both_orientations) {
        for (Index position = 1; position < size_; ++position) {
            for (Index from = 0, to = 0; from < size_; from = ++to) {
                while (to < size_ && has({orientation, position, to})) {
                    ++to;
                }
                if (to > from) {
                    pattern.segments.push_back({orientation, position, from, to});
                }
            }
        }
    }
    return pattern;
}

std::size_t UnitGrid::slot(UnitEdge edge) const {
    return (static_cast<std::size_t>(edge.orientation) * (size_ + 1) + edge.position) * size_ + edge.from;
}

}  // namespace tmesh::families
