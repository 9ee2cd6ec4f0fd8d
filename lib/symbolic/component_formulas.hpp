// Works out one component of determinants(), in the child process.
#pragma once

#include "symbolic/study.hpp"

namespace tmesh {

/// Reports each result as soon as it is known, and at the end finding::Finished. Throws OutOfBudget for a
/// formula that is too large.
void report_component_formulas(const Study& study, std::size_t component, const Control& control,
                               const Report& report);

}  // namespace tmesh
