// Completes a set of splines to a basis, with splines of small support.
#pragma once

#include <vector>

#include "basis/modular_span.hpp"
#include "tmesh/control.hpp"

namespace tmesh {

/// Adds splines modulo the prime to `span` until it has this rank, and returns them. Each is, up to scale,
/// the only one made of its cofactors. Throws UnluckyPrime if there are too few.
std::vector<ModularVector> complete_span(const CofactorTable& table, ModularSpan& span, Index dimension,
                                         const PrimeField& field, const Control& control);

/// The spline over Q that is made of the same cofactors. With coprime integer entries it reduces to a
/// multiple of the given one, so independence carries over. Throws UnluckyPrime if there is none.
CofactorVector<Rational> lift_spline(const CofactorTable& table, const ModularVector& spline,
                                     const Control& control);

}  // namespace tmesh
