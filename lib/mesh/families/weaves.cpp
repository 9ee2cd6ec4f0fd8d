// Full grids, and the weaves that are cut from them.
#include "mesh/families/pattern.hpp"
#include "mesh/families/unit_grid.hpp"

namespace tmesh::families {
namespace {

/// A patch whose own cells are 1..size + 1, between the cross-cuts at those two positions.
UnitGrid framed_grid(Index size) {
    UnitGrid grid(size + 2);
    for (const Orientation orientation : both_orientations) {
        grid.keep({orientation, 1, 0, size + 2});
        grid.keep({orientation, size + 1, 0, size + 2});
        for (Index position = 2; position <= size; ++position) {
            grid.remove({orientation, position, 0});
            grid.remove({orientation, position, size + 1});
        }
    }
    return grid;
}

}  // namespace

Pattern tensor_pattern(Index size) {
    return UnitGrid(size).pattern();
}

Pattern patch_pattern(Index size) {
    return framed_grid(size).pattern();
}

Pattern weave_pattern(Index size, Degree degree, WeavePeriod period, Index stagger) {
    UnitGrid grid = framed_grid(size);
    for (const Orientation orientation : both_orientations) {
        const Index length = period.at(degree.on(along(orientation)));
        // Half a period apart, the vertical cuts meet the fewest horizontal ones, which would block them.
        const Index phase = orientation == Orientation::vertical ? length / 2 : 0;
        for (Index line = 1; line < size; ++line) {
            for (Index from = 0; from < size; ++from) {
                if ((from + stagger * line + phase) % length == 0) {
                    grid.remove({orientation, line + 1, from + 1});
                }
            }
        }
    }
    return grid.pattern();
}

Pattern random_weave_pattern(Index size, Degree degree, Dice& dice) {
    UnitGrid grid = framed_grid(size);
    const WeavePeriod mean_period{2, 3};
    std::vector<UnitEdge> cuts;
    for (const Orientation orientation : both_orientations) {
        for (Index position = 2; position <= size; ++position) {
            for (Index from = 1; from <= size; ++from) {
                if (dice.one_in(mean_period.at(degree.on(along(orientation))))) {
                    cuts.push_back({orientation, position, from});
                }
            }
        }
    }
    grid.remove_in_random_order(std::move(cuts), dice);
    return grid.pattern();
}

}  // namespace tmesh::families
