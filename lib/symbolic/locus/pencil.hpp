// A component's system as a function of one symbol.
#pragma once

#include <utility>
#include <vector>

#include "symbolic/locus/moving_rows.hpp"

namespace tmesh {

/// The control must outlive it.
class Pencil {
public:
    /// The other symbols stand at the placement.
    Pencil(const CoreComponent& component, const Symbols& symbols, const Placement& placement, Index symbol,
           const Control& control);

    /// The least h on the line.
    [[nodiscard]] Count generic_homology() const { return unknowns_ - rank_; }

    /// The exact h at a root of an irreducible polynomial; it is the same at all of its roots.
    [[nodiscard]] Count homology_at(const Univariate& irreducible) const;

    /// With their exponents, the irreducible factors of a multiple of the common factor of the largest
    /// minors. So h jumps only at their roots. If the system is square and regular, they are those of its
    /// determinant.
    [[nodiscard]] std::vector<std::pair<Univariate, int>> suspects() const;

    /// Whether h jumps at the roots of one of the suspects, and by how much.
    [[nodiscard]] Count excess(const std::pair<Univariate, int>& suspect) const;

private:
    [[nodiscard]] bool is_regular() const {
        return rank_ == unknowns_ && rank_ == static_cast<Count>(rows_.size());
    }

    const Control& control_;
    PolynomialRows rows_;
    Count unknowns_ = 0;
    Count rank_ = 0;
};

/// The primitive polynomial with this root.
Univariate linear_polynomial(const Rational& root);

}  // namespace tmesh
