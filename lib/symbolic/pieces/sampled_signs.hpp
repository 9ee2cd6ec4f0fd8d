// The sign of a sum of products at single points. The cone must hold the sum's symbols.
#pragma once

#include "symbolic/admissible/cone.hpp"
#include "symbolic/pieces/product_sum.hpp"

namespace tmesh {

/// In floating point, as a guide only: 0 if the samples show both signs, or none.
int sampled_sign(const ProductSum& sum, const Cone& cone, Work& work);

/// In floating point: two admissible points in integers at which the signs seem to differ. It descends from
/// random points.
std::optional<std::pair<Point, Point>> likely_sign_change(const ProductSum& sum, const Cone& cone,
                                                          Work& work);

/// Exact, at a point in integers. Where gaps are far apart, the terms cancel beyond what a double holds.
int sign_at(const ProductSum& sum, const Cone& cone, const Point& point);

}  // namespace tmesh
