// Rounded coordinates: finding those that almost coincide, and the rationals that they stand for.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "tmesh/mesh.hpp"

namespace tmesh::reading {

/// The rational of least denominator within `tolerance` of `value`; among integers, the nearest.
/// It does not decrease as `value` grows, so snapping can merge lines but never swaps them.
Rational simplest_within(const Rational& value, const Rational& tolerance);

/// Each i for which values i and i + 1 lie in a small cluster that is some 2^bits times tighter than the gaps
/// on both of its sides. Repeated halving makes no such cluster, however deep. The values increase.
std::vector<Index> tight_gaps(std::span<const Rational> values, long bits);

/// Names the two values, and the --snap that would merge them.
std::string snap_advice(Axis axis, const Rational& low, const Rational& high);

/// A warning for each axis on which two lines run side by side at almost the same position.
std::vector<std::string> coincidence_warnings(const Mesh& mesh);

}  // namespace tmesh::reading
