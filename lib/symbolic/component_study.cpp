#include "symbolic/component_study.hpp"

namespace tmesh {

ComponentStudy::ComponentStudy(const Study& study, std::size_t component, const Effort& effort,
                               const Control& control, const Report& report)
    : study_(study),
      component_(component),
      control_(control),
      report_(report),
      factoring_(study.symbols(), effort),
      cone_(study.whole(), study.component(component).symbols),
      minors_(study.component(component), factoring_, cone_, control) {
    report(finding::GenericHomology{component, minors_.generic_homology()});
}

JumpConditions ComponentStudy::jump_conditions(RootSearch& search, bool search_conditions) {
    if (study_.component(component_).argument) {
        return {{}, true};
    }
    const DropLocus locus = admissible_drop_locus(minors_, factoring_, cone_, control_);
    if (locus.is_empty()) {
        report_(finding::Stable{component_, Argument::minor_without_zero});
        return {{}, true};
    }
    std::vector<Formula> conditions = locus.conditions();
    for (std::size_t i = 0; search_conditions && i < conditions.size(); ++i) {
        search.try_zeros(conditions[i]);
    }
    // An elimination takes seconds even where it stays short.
    const bool complete =
        factoring_.effort().products < slight_effort.products
            ? locus.generators().empty()
            : search.rules_out(locus.generators(), Factoring(study_.symbols(), slight_effort), cone_);
    if (complete && conditions.empty()) {
        report_(finding::Stable{component_, Argument::no_common_zero});
    }
    return {std::move(conditions), complete};
}

}  // namespace tmesh
