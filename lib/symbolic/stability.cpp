#include "tmesh/stability.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <atomic>
#include <map>

#include "support/parallel.hpp"
#include "symbolic/admissible/samples.hpp"
#include "symbolic/component_study.hpp"
#include "symbolic/stages.hpp"
#include "tmesh/names.hpp"

namespace tmesh {
namespace {

std::string counted_components(std::size_t count) {
    return fmt::format("{} {} of the core", count, count == 1 ? "component" : "components");
}

/// Every component must have its argument.
std::string reason_for_stable(const StabilityEvidence& evidence) {
    std::map<std::string_view, std::size_t> uses;
    for (const ComponentEvidence& component : evidence.components) {
        ++uses[component.argument ? describe(*component.argument) : ""];
    }
    std::vector<std::string> parts;
    parts.reserve(uses.size());
    for (const auto& [argument, count] : uses) {
        parts.push_back(fmt::format("{} ({})", argument, counted_components(count)));
    }
    if (const std::size_t steps = evidence.steps.size(); steps > 0) {
        parts.insert(parts.begin(),
                     fmt::format("peeling by pieces takes {} {}{}", steps, steps == 1 ? "step" : "steps",
                                 parts.empty() ? " and leaves nothing" : ""));
    }
    return parts.empty() ? "peeling leaves an empty core" : fmt::format("{}", fmt::join(parts, "; "));
}

class StabilityProof {
public:
    StabilityProof(const SplineSpace& space, const StabilityOptions& options, const Control& control)
        : study_(space, {.aligned = options.aligned}, control) {}

    Stability run(std::size_t last_level, bool afterthoughts) {
        study_.within_budget([&] {
            if (!study_.core().open_components().empty()) {
                try_whole_meshes();
            }
            for (const Stage& stage : stages) {
                if (stage.level <= last_level && (afterthoughts || !jump_)) {
                    run_stage(stage);
                }
            }
        });
        return conclusion();
    }

    [[nodiscard]] const Study& study() const { return study_; }
    [[nodiscard]] const std::optional<Location>& jump() const { return jump_; }

private:
    [[nodiscard]] bool component_jumps_at(std::size_t i, const Point& point, const Control& control) const {
        return homology_at_most(study_.component(i), study_.symbols(), study_.whole().placement(point),
                                control) > study_.component(i).generic_at_most;
    }

    [[nodiscard]] bool jumps_at(const Point& point) const {
        const std::vector<std::size_t> open = study_.core().open_components();
        std::atomic<bool> jumps = false;
        parallel_for(open.size(), study_.control(), [&](std::size_t k) {
            if (!jumps && component_jumps_at(open[k], point, study_.control())) {
                jumps = true;
            }
        });
        return jumps;
    }

    /// Even and mirrored spacings make many meshes jump, and cost one rank each.
    void try_whole_meshes() {
        const SymbolOrder& whole = study_.whole();
        RootSearch search(
            whole, [](const Location& /*location*/) { return true; }, study_.control());
        const auto try_point = [&](const Point& point) {
            if (jumps_at(point)) {
                search.try_point(whole, point);
            }
        };
        try_point(even_point(whole));
        for (std::size_t trial = 0; trial < search_limits::even_spacings; ++trial) {
            study_.control().checkpoint({"trying even spacings", trial, search_limits::even_spacings});
            try_point(simple_point(whole, trial));
        }
        try_point(given_point(whole));
        if (const std::optional<Location>& best = search.best()) {
            prove_witnesses(best->point);
        }
    }

    void prove_witnesses(const Point& special) {
        Witness jump = study_.witness_at(special);
        if (jump.dimension <= study_.core().generic_dimension_at_most()) {
            return;
        }
        const SymbolOrder& whole = study_.whole();
        RootSearch search(
            whole, [&](const Location& location) { return !jumps_at(location.point); }, study_.control());
        search.try_point(whole, given_point(whole));
        // Nobody reads the coordinates of a large mesh. The gaps grow with the trial, and wide random gaps
        // are generic.
        const std::size_t compared =
            whole.members().size() > search_limits::cone_symbols ? 0 : search_limits::simple_points / 2;
        for (std::size_t trial = 0; trial < no_index && (trial < compared || !search.best());
             trial += 1 + trial) {
            search.try_point(whole, simple_point(whole, trial));
        }
        const std::optional<Location>& best = search.best();
        Witness usual = study_.witness_at(best ? best->point : given_point(whole));
        if (usual.dimension < jump.dimension) {
            witnesses_ = {std::move(usual), std::move(jump)};
            jump_ = Location{special};
        }
    }

    [[nodiscard]] bool has_rational_jump() const { return jump_ && jump_->is_rational(); }

    /// Once a jump is known, only the generic dimension and a rational witness are still worth some work.
    [[nodiscard]] bool is_worthwhile(const Stage& stage, const CoreComponent& component) const {
        const std::size_t blocks = component.system.blocks.size();
        if (component.argument || !stage.takes(component)) {
            return false;
        }
        const bool solves_for_one_symbol =
            stage.kind == StageKind::formulas || stage.kind == StageKind::line_search;
        if (!jump_ || (!has_rational_jump() && solves_for_one_symbol && stage.level < 2 &&
                       component.system.multis.size() <= search_limits::rational_afterthought_multis)) {
            return true;
        }
        if (stage.kind == StageKind::pieces) {
            return stage.level == 0 || (stage.level == 1 && !component.knows_generic());
        }
        return (stage.kind == StageKind::formulas || stage.kind == StageKind::gaps) && stage.level < 2 &&
               !component.knows_generic() && blocks <= search_limits::afterthought_blocks;
    }

    /// Among very many components, those that the quick stages leave are rarely all settled later.
    [[nodiscard]] bool is_generic_out_of_reach() const {
        return std::ranges::count(study_.core().components, false, &CoreComponent::knows_generic) > 1 &&
               study_.core().components.size() > search_limits::afterthought_components;
    }

    void run_stage(const Stage& stage) {
        std::vector<std::size_t> open = study_.core().open_components();
        std::erase_if(open, [&](std::size_t i) { return !is_worthwhile(stage, study_.component(i)); });
        if (open.empty() || (has_rational_jump() && stage.level > 0 && is_generic_out_of_reach())) {
            return;
        }
        study_.control().checkpoint();
        if (stage.kind == StageKind::pieces) {
            study_.peel_by_pieces(stage.piece_effort(), open);
            return;
        }
        study_.run({open.size(),
                    [&](std::size_t task, const Control& control, const Report& report) {
                        work_on(open[task], stage, control, report);
                    },
                    [&](std::size_t task, const Finding& finding) {
                        const auto* const place = std::get_if<finding::Place>(&finding);
                        if (place != nullptr && place->location.is_rational()) {
                            prove_witnesses(place->location.point);
                        } else if (place != nullptr && !jump_) {
                            jump_ = place->location;
                            irrational_origin_ = study_.component(open[task]).origin;
                        }
                        return true;
                    }});
    }

    /// In the child.
    void work_on(std::size_t i, const Stage& stage, const Control& control, const Report& report) {
        const CoreComponent& component = study_.component(i);
        if (!is_worthwhile(stage, component)) {
            return;
        }
        // An irrational location comes only from a zero of all largest minors, or with its exact rank.
        const auto jumps = [&](const Location& location) {
            return !location.is_rational() || component_jumps_at(i, location.point, control);
        };
        RootSearch search(study_.whole(), jumps, control);
        if (stage.kind != StageKind::formulas) {
            work_without_formulas(stage, study_, i, search, control, report);
        } else if (ComponentStudy formulas(study_, i, stage.effort_for(component), control, report);
                   !has_rational_jump()) {
            formulas.jump_conditions(search, true);
        }
        if (const std::optional<Location>& best = search.best()) {
            jump_ = best->is_rational() ? best : jump_;
            report(finding::Place{*best});
        }
    }

    /// Only a rank modulo a prime is taken, and it can only be too low. So all components that jump are
    /// marked.
    void mark_jumps(const Location& jump, StabilityEvidence& evidence) const {
        for (const std::size_t i : study_.core().open_components()) {
            evidence.components[i].jumps = jump.is_rational()
                                               ? component_jumps_at(i, jump.point,
                                                                    {.threads = study_.control().threads,
                                                                     .cancelled = study_.control().cancelled})
                                               : study_.component(i).origin == irrational_origin_;
        }
    }

    [[nodiscard]] Stability conclusion() const {
        const Core& core = study_.core();
        Stability result{.generic_dimension = core.generic_dimension_at_most(),
                         .lower = core.least_dimension(),
                         .upper = study_.greatest_dimension(),
                         .witnesses = witnesses_,
                         .evidence = study_.evidence()};
        result.generic_dimension_proved = result.lower == result.generic_dimension;
        if (jump_) {
            mark_jumps(*jump_, result.evidence);
        }
        if (!witnesses_.empty()) {
            result.verdict = Verdict::unstable;
            result.reason = fmt::format("admissible coordinates give the dimensions {} and {}",
                                        witnesses_[0].dimension, witnesses_[1].dimension);
        } else if (jump_) {
            result.verdict = Verdict::unstable;
            result.irrational_witness = study_.irrational_witness_at(*jump_);
            result.reason =
                fmt::format("the dimension jumps at {}; no rational witness was found",
                            jump_->following.empty() ? "an irrational coordinate" : "irrational coordinates");
        } else if (const std::size_t open = core.open_components().size(); open > 0) {
            result.reason = study_.with_obstacle(
                fmt::format("no jump was found, and for {} none is ruled out", counted_components(open)));
        } else {
            result.verdict = Verdict::stable;
            result.reason = reason_for_stable(result.evidence);
        }
        return result;
    }

    Study study_;
    /// Where the dimension jumps. In the child it is set on sending a rational one.
    std::optional<Location> jump_;
    std::size_t irrational_origin_ = 0;
    std::vector<Witness> witnesses_;
};

}  // namespace

std::string_view to_string(Verdict verdict) {
    return name_of(verdict);
}

Stability verdict_of(const SplineSpace& space, const StabilityOptions& options, std::size_t level,
                     const Control& control) {
    return StabilityProof(space, options, control).run(level, false);
}

StudiedStability studied_stability(const SplineSpace& space, const StabilityOptions& options,
                                   const Control& control) {
    const auto search = std::make_shared<StabilityProof>(space, options, control);
    Stability result = search->run(stages.back().level, true);
    return {std::move(result), {search, &search->study()}, search->jump()};
}

Stability stability(const SplineSpace& space, const StabilityOptions& options, const Control& control) {
    return studied_stability(space, options, control).result;
}

}  // namespace tmesh
