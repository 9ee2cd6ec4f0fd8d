// The dimension as a formula whose length grows only polynomially: named values, then a small matrix.
#pragma once

#include <string>
#include <vector>

#include "tmesh/determinants.hpp"

namespace tmesh {

/// The formula is in symbols and earlier names. It divides only by differences that are never zero.
struct NamedFormula {
    std::string name;
    std::string formula;
};

/// One component of the core. At all admissible coordinates, its h is `columns` minus the rank of the rows.
struct ComponentSteps {
    std::vector<Label> edges{};
    /// No name is that of a symbol, or of a step of another component.
    std::vector<NamedFormula> steps{};
    /// The residual matrix. It may have no rows.
    Count columns = 0;
    std::vector<std::vector<std::string>> rows{};
    /// Why it has neither steps nor a matrix; empty if it has them.
    std::string unfinished{};
};

/// dimension = offset + the h of each component.
struct DeterminantSteps {
    /// As in Determinants.
    std::vector<NamedCoordinate> symbols{};
    std::vector<std::string> free{};
    Count offset = 0;
    std::vector<ComponentSteps> components{};

    [[nodiscard]] bool finished() const;
};

/// Past the deadline, or beyond two million steps for a component, it gives the components that are done.
/// Throws InputError for a free symbol that the mesh lacks, and Cancelled.
DeterminantSteps determinant_steps(const SplineSpace& space, const SymbolOptions& options = {},
                                   const Control& control = {});

}  // namespace tmesh
