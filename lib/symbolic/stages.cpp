#include "symbolic/stages.hpp"

#include "symbolic/pieces/gap_elimination.hpp"

namespace tmesh {
namespace {

std::size_t numerical_starts_before(std::size_t level, std::size_t multis) {
    // Up to about this size, a step is mostly overhead.
    constexpr std::size_t small = 50;
    const std::size_t size = small + multis;
    return level == 0 ? 0
                      : search_limits::numerical_starts.at(level - 1) * small * small * small /
                            (size * size * std::max(small, multis / 2));
}

void eliminate_in_gaps(const Stage& stage, const Study& study, std::size_t component, const Control& control,
                       const Report& report) {
    // With few variables it nearly always ends, and with many it rarely does.
    constexpr std::size_t few = 4;
    const Subsystem& system = study.component(component).system;
    const std::size_t further = std::max(gap_variables(system, study.symbols()), few) - few;
    const std::size_t most = search_limits::elimination_work.at(stage.level - 1) / (1 + further * further);
    Work work(most, control);
    if (const std::optional<Count> homology = constant_homology(system, study.whole(), most, work)) {
        report(finding::GenericHomology{component, *homology});
        report(finding::Stable{component, Argument::minors_in_gaps});
    }
}

}  // namespace

void work_without_formulas(const Stage& stage, const Study& study, std::size_t component, RootSearch& search,
                           const Control& control, const Report& report) {
    const CoreComponent& own = study.component(component);
    const std::size_t multis = own.system.multis.size();
    if (stage.kind == StageKind::gaps) {
        eliminate_in_gaps(stage, study, component, control, report);
    } else if (stage.kind == StageKind::line_search) {
        search.try_jumps(own, stage.level < 2);
    } else if (stage.kind == StageKind::sign_search) {
        search.try_sign_changes(own, stage.piece_effort());
    } else if (multis <= search_limits::numerical_multis) {
        search.try_numerically(own, numerical_starts_before(stage.level, multis),
                               numerical_starts_before(stage.level + 1, multis));
    }
}

}  // namespace tmesh
