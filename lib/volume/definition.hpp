// The space on a volume straight from its definition. It shares no code with the cofactors.
#pragma once

#include "dimension/definition.hpp"
#include "tmesh/volume.hpp"

namespace tmesh {

/// Its kernel is the space. A column is a monomial about the low corner of a cell, and a row matches one
/// derivative across one face.
RationalMatrix smoothness_matrix(const VolumeSpace& space, const Control& control = {});

}  // namespace tmesh
