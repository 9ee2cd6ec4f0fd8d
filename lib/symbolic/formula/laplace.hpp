// The determinant of a small matrix of formulas, without division.
#pragma once

#include <vector>

#include "symbolic/formula/factoring.hpp"
#include "tmesh/control.hpp"

namespace tmesh {

using FormulaRows = std::vector<std::vector<Formula>>;

/// content * the sum of the slices, which may be far too long to multiply out.
struct SlicedFormula {
    Formula content;
    /// With parts in x, and no negative exponent. None if the content is all.
    std::vector<Slice> slices{};
};

/// The matrix must be square. Throws OutOfBudget beyond the effort.
SlicedFormula laplace_determinant(const FormulaRows& matrix, const Factoring& factoring,
                                  const Control& control);

}  // namespace tmesh
