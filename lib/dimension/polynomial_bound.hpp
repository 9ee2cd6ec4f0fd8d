// Solutions of the dual system that are restrictions of one bivariate polynomial.
#pragma once

#include <functional>
#include <vector>

#include "cofactor/subsystem.hpp"

namespace tmesh {

/// A lower bound on the h of a subsystem without the `removed` blocks and their multi-vertices: the number of
/// independent polynomials that vanish on every line that gives it a mono-vertex. For a fine grid inside one
/// cell it is (d-1)^2. Parallel lines count as one if place() gives them the same number; without it, if they
/// are collinear in this mesh.
Count polynomial_homology(const SplineSpace& space, const Subsystem& system, const std::vector<bool>& removed,
                          const std::function<Index(Index line)>& place = {});

}  // namespace tmesh
