// The formulas of one component. They need FLINT, so they belong in the child process.
#pragma once

#include "symbolic/locus/drop_locus.hpp"
#include "symbolic/study.hpp"
#include "symbolic/witness/root_search.hpp"

namespace tmesh {

/// Where a component may jump at admissible coordinates.
struct JumpConditions {
    /// Irreducible. It jumps at each of their zeros.
    std::vector<Formula> conditions;
    /// Whether it is proved to jump nowhere else.
    bool complete;
};

/// The arguments must outlive it. Everything here throws OutOfBudget beyond the effort.
class ComponentStudy {
public:
    /// Proves the generic h, and reports it.
    ComponentStudy(const Study& study, std::size_t component, const Effort& effort, const Control& control,
                   const Report& report);

    /// Reports the component as stable if it proves that. The search gets the zeros of the conditions if
    /// `search_conditions` is set, and always the other common zeros of the minors.
    JumpConditions jump_conditions(RootSearch& search, bool search_conditions);

private:
    const Study& study_;
    std::size_t component_;
    const Control& control_;
    const Report& report_;
    Factoring factoring_;
    Cone cone_;
    LargestMinors minors_;
};

}  // namespace tmesh
