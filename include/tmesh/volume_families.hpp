// Volumes made to order.
#pragma once

#include "tmesh/families.hpp"
#include "tmesh/volume.hpp"

namespace tmesh {

/// A mesh of generate_mesh(), with as many layers as its size. Family::tensor gives a cube of n^3 cells. It
/// throws as that does.
Volume generate_extruded(Family family, const FamilyOptions& options = {}, const Control& control = {});

/// A grid whose cells are cut in eight at random, up to four times, to about n^3 cells. The degree makes no
/// difference.
Volume generate_octree(const FamilyOptions& options = {}, const Control& control = {});

}  // namespace tmesh
