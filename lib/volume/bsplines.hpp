// The B-splines of a volume, where a cavity counts as a cell.
#pragma once

#include "volume/peeling.hpp"
#include "volume/sheets.hpp"

namespace tmesh {

/// The live cofactors that a B-spline leads with.
std::vector<Index> bspline_leads(const Chains& chains, const LiveCofactors& live, const Sheets& sheets,
                                 const Control& control);

/// A coarse B-spline may lead as a fine one does, and still be independent of the fine ones. The result has
/// one more cofactor for each such that is found. On these and the leads, the B-splines have a matrix that is
/// regular modulo a prime, at the knots of `volume`.
std::vector<Index> further_leads(const Chains& chains, const LiveCofactors& live, const Sheets& sheets,
                                 std::span<const Index> leads, const Volume& volume, const Control& control);

}  // namespace tmesh
