// Proves that a polynomial has no zero at admissible coordinates.
#pragma once

#include "proof/reduction.hpp"
#include "symbolic/admissible/cone.hpp"
#include "symbolic/formula/factoring.hpp"

namespace tmesh {

/// Whether all terms have one sign all over the cone.
bool has_one_signed_terms(const Formula& formula, const Cone& cone);

/// True only with a proof: one-signed terms, or one-signed or dominated coefficients in the gaps between the
/// coordinates, for each order that the cone allows them. False also when the effort does not suffice.
bool never_vanishes(const Formula& formula, const Factoring& factoring, const Cone& cone,
                    const Control& control);

/// The same for the sum of slices with parts in x, in free symbols and without negative exponents.
bool never_vanishes(const std::vector<Slice>& slices, const Factoring& factoring, const Cone& cone,
                    const Control& control);

/// The charts in which the coefficients of that sum have one sign, if they prove it without dominance.
/// Throws OutOfBudget beyond the effort.
std::optional<proof::Atlas> charts_of_one_sign(const std::vector<Slice>& slices, const Factoring& factoring,
                                               const Cone& cone, const Control& control);

}  // namespace tmesh
