// The spline space straight from its definition. It shares no code with the cofactor method.
#pragma once

#include "rank/rank.hpp"
#include "tmesh/cellwise.hpp"
#include "tmesh/spline_space.hpp"

namespace tmesh {

/// Entry [k][i] is Taylor coefficient k at `shift` of the monomial t^i.
using TaylorTable = std::vector<std::vector<Rational>>;

TaylorTable taylor_table(int degree, const Rational& shift);

/// Its kernel is the space. Column (c (d1+1) + i)(d2+1) + j is the coefficient of (x-x0)^i (y-y0)^j on cell
/// c, whose lower left corner is (x0, y0). Each row matches one coefficient of one derivative across one
/// edge.
RationalMatrix smoothness_matrix(const SplineSpace& space, const Control& control = {});

/// Of such a matrix, with a sentence.
PlainDimension nullity_of_definition(const RationalMatrix& matrix, const Control& control);

}  // namespace tmesh
