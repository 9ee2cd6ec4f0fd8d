// Reductions for what the search proved with the minors of a residual matrix. They belong in a child process,
// and throw OutOfBudget beyond the effort.
#pragma once

#include "proof/reduction.hpp"
#include "symbolic/admissible/cone.hpp"
#include "symbolic/formula/search_limits.hpp"
#include "symbolic/locus/core.hpp"

namespace tmesh {

/// Shows that h is at least component.least, which must be its generic value.
std::optional<proof::Reduction> dependence_by_formulas(const CoreComponent& component,
                                                       const SymbolOrder& whole, const Effort& effort,
                                                       const Control& control);

/// Shows that h is at most that everywhere: by one minor; or, where one unknown or one equation is left, by
/// combining its entries.
std::optional<proof::Reduction> independence_by_formulas(const CoreComponent& component,
                                                         const SymbolOrder& whole, const Effort& effort,
                                                         const Control& control);

}  // namespace tmesh
