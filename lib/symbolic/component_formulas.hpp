// Works out one component of determinants(), in the child process.
#pragma once

#include "support/isolation.hpp"
#include "symbolic/admissible/cone.hpp"
#include "symbolic/locus/core.hpp"

namespace tmesh {

/// Sends each result as soon as it is known; a later determinant replaces an earlier one:
///   generic H | jump POLYNOMIAL LOW HIGH EXCESS | all-jumps | determinant FORMULA |
///   condition POLYNOMIAL LEFT RIGHT NEVER-ZERO | generator POLYNOMIAL | finished
/// Jumps come from a component with at most one free symbol. Throws OutOfBudget for a formula too large.
void send_component_formulas(const CoreComponent& component, const SymbolOrder& whole, const Control& control,
                             const SendMessage& send);

}  // namespace tmesh
