// The linear dependences of some functions, as an audit gives them.
#pragma once

#include "rank/rank.hpp"
#include "tmesh/audit.hpp"

namespace tmesh {

/// Row i holds the coordinates of function among[i].
std::vector<Dependence> dependences_of_rows(const RationalMatrix& functions, std::span<const Index> among,
                                            const Control& control);

}  // namespace tmesh
