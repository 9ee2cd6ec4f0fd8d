// The proof of the bounds that a study has reached for all admissible coordinates.
#pragma once

#include "symbolic/study.hpp"

namespace tmesh {

/// Where an argument of the study cannot be written down, the bounds are wider than the study's.
proof::Bounds bounds_everywhere(const Study& study, const Control& control);

}  // namespace tmesh
