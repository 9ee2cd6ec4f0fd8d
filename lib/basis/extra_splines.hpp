// Finds the splines that exist only because the lines lie in special positions.
#pragma once

#include <span>
#include <vector>

#include "basis/modular_span.hpp"
#include "tmesh/control.hpp"
#include "tmesh/dimension.hpp"

namespace tmesh {

/// Marks splines such that no combination of the marked ones is a limit of splines on generic meshes. They
/// are reductions of splines over Q, and the earlier ones are preferred. Throws UnluckyPrime.
std::vector<bool> extra_splines(const CofactorTable& table, std::span<const ModularVector> splines,
                                const Dimension& dimension, const PrimeField& field, const Control& control);

}  // namespace tmesh
