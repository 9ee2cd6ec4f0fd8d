// The rational part of PGF's arithmetic, done exactly.
#pragma once

#include <set>
#include <string>
#include <string_view>

#include "tmesh/rational.hpp"

namespace tmesh::reading::tikz {

/// As in PGF, a unit anywhere in an expression makes all of it a length in points.
struct Quantity {
    Rational value;
    bool has_unit = false;

    /// In points, where a bare number counts in this unit.
    [[nodiscard]] Rational in_points(const Rational& unit) const {
        return has_unit ? value : Rational(value * unit);
    }
};

/// In points.
const Rational& centimetre();

/// Where a value may not be the one that TeX finds. Each is the text of a warning.
using Doubts = std::set<std::string>;

/// Throws InputError for what has no exact value, and as require_modest() does.
Quantity evaluate(std::string_view expression, Doubts* doubts = nullptr);

/// TeX keeps numbers as multiples of 1/65536: the nearest, as a count of these.
Rational in_scaled_points(const Rational& value);

/// Text that evaluate() gives the same value, wherever it stands in an expression.
std::string expression_of(const Rational& value);

/// Throws InputError for a number so long that a loop must have grown it.
void require_modest(const Rational& value);

}  // namespace tmesh::reading::tikz
