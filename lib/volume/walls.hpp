// From walls to cells.
#pragma once

#include <vector>

#include "volume/box_tree.hpp"

namespace tmesh {

struct Volume::Data {
    std::array<std::vector<Rational>, 3> knots;
    std::vector<Box> cells;
    std::vector<Face> faces;
    Index cavities = 0;
};

struct Wall {
    Box box;
    Index axis;
    Multiplicity multiplicity;
    SourceLine line;
};

/// Cuts the region into boxes with no wall inside. It cuts along whole walls where it can, so they are hardly
/// more than the cells.
std::vector<Box> boxes_between(std::span<const Wall> walls, const Box& region);

/// Fills in all but the knots. The sides of the domain's boxes must be among the walls.
void find_volume_cells(std::span<const Wall> walls, std::span<const Box> domain, Volume::Data& volume);

}  // namespace tmesh
