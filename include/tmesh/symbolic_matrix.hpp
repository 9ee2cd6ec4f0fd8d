// The paper's matrices with the coordinates as symbols.
#pragma once

#include <vector>

#include "tmesh/matrix.hpp"
#include "tmesh/symbol_options.hpp"

namespace tmesh {

/// exact_matrix() with formulas for entries: at the symbols' values it is that matrix. Each Lagrange value
/// is a quotient of products of differences; with multiplicities, a sum of such. Throws as exact_matrix()
/// does, and InputError for a free symbol that the mesh lacks.
FormulaMatrix symbolic_matrix(const SplineSpace& space, MatrixName name,
                              const std::vector<ReferenceChoice>& choices = {},
                              const SymbolOptions& options = {}, const Control& control = {});

}  // namespace tmesh
