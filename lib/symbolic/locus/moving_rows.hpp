// A component's system as a function of a few symbols.
//
// Only the cofactors on the lines of those symbols depend on them. The others are solved once, over Q, which
// leaves a small matrix of polynomials of degree at most d, however large the component is. Its nullity is h.
#pragma once

#include <map>
#include <span>
#include <vector>

#include "exact/univariate.hpp"
#include "rank/rank.hpp"
#include "symbolic/locus/core.hpp"

namespace tmesh {

/// A matrix of polynomials in one variable, by rows.
using PolynomialRows = std::vector<std::vector<Univariate>>;

/// numerator / denominator, a polynomial in one parameter.
struct CurveCoordinate {
    Univariate numerator;
    Integer denominator = 1;
};

class MovingRows {
public:
    /// A row is the sum over its parts of symbol^power * values.
    struct Part {
        Index symbol;
        std::size_t power;
        std::vector<Integer> values;
    };

    /// The other symbols stand at the placement.
    MovingRows(const CoreComponent& component, const Symbols& symbols, const Placement& placement,
               std::span<const Index> moving, const Control& control);

    [[nodiscard]] std::size_t columns() const { return resting_.size(); }
    /// The solution of the other equations that each column stands for, with the signs of
    /// conformality_matrix().
    [[nodiscard]] const std::vector<std::vector<Integer>>& resting() const { return resting_; }
    [[nodiscard]] const std::vector<std::vector<Part>>& rows() const { return rows_; }

    /// With each moving symbol a polynomial in one parameter. Each row is scaled to integers.
    [[nodiscard]] PolynomialRows on_curve(const std::map<Index, CurveCoordinate>& curve) const;

private:
    std::vector<std::vector<Integer>> resting_;
    std::vector<std::vector<Part>> rows_;
};

/// The same linear map at a root of an irreducible polynomial, over Q: each row and column becomes one for
/// each power of the root.
RationalMatrix over_rationals(const PolynomialRows& rows, std::size_t columns, const Univariate& irreducible);

/// The exact rank at a root of an irreducible polynomial; it is the same at all of its roots.
Count rank_at_root(const PolynomialRows& rows, const Univariate& irreducible, const Control& control);

}  // namespace tmesh
