// From knots or cofactors to Bernstein coefficients.
#pragma once

#include <span>
#include <vector>

#include "basis/tensor_bspline.hpp"
#include "tmesh/basis.hpp"

namespace tmesh {

/// On the given cells of its support.
std::vector<BernsteinPiece> bspline_pieces(const Mesh& mesh, const TensorBSpline& spline,
                                           std::span<const Index> cells);

/// On all cells of its support, scaled so that the first coefficient of largest size is 1.
std::vector<BernsteinPiece> cofactor_pieces(const CofactorTable& table,
                                            const CofactorVector<Rational>& spline);

}  // namespace tmesh
