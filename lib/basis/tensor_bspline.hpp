// A product of two B-splines, restricted to the domain.
#pragma once

#include <vector>

#include "basis/modular_span.hpp"
#include "basis/univariate_bspline.hpp"

namespace tmesh {

struct TensorBSpline {
    const UnivariateBSpline* x;
    const UnivariateBSpline* y;

    /// It is nonzero on exactly the cells that overlap this.
    [[nodiscard]] Cell box() const { return {x->from(), y->from(), x->to(), y->to()}; }
};

/// Whether all its knot lines are lines of the mesh with enough multiplicity, and it covers no hole.
bool is_carried(const CofactorTable& table, const TensorBSpline& spline);

/// For a B-spline whose restriction lies in the space.
CofactorVector<Rational> exact_cofactors(const CofactorTable& table, const TensorBSpline& spline);
/// The same modulo a prime. Throws UnluckyPrime.
ModularVector modular_cofactors(const CofactorTable& table, const TensorBSpline& spline,
                                const PrimeField& field);

}  // namespace tmesh
