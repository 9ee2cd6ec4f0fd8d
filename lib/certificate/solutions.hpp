// A basis of the solutions of a component at one point, as polynomials on its blocks.
#pragma once

#include "proof/steps.hpp"
#include "symbolic/locus/moving_rows.hpp"

namespace tmesh {

/// Each vector has coprime integer coefficients.
proof::Solutions rational_solutions(const CoreComponent& component, const Symbols& symbols,
                                    const Placement& placement, const Control& control);

/// The symbols of the curve are polynomials in a root of the irreducible one.
proof::Solutions solutions_at_root(const CoreComponent& component, const Symbols& symbols,
                                   const Placement& placement, const std::map<Index, CurveCoordinate>& curve,
                                   const Univariate& irreducible, const Control& control);

/// Takes leading zeros away, but leaves the constant term.
void trim(proof::Number& number);

}  // namespace tmesh
