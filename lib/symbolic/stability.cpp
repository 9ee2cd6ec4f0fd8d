#include "tmesh/stability.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>

#include "symbolic/admissible/samples.hpp"
#include "symbolic/component_study.hpp"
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
    return parts.empty() ? "peeling leaves an empty core" : fmt::format("{}", fmt::join(parts, "; "));
}

class StabilityProof {
public:
    StabilityProof(const SplineSpace& space, const StabilityOptions& options, const Control& control)
        : study_(space, {.aligned = options.aligned}, control), open_(study_.core().open_components()) {}

    Stability run() {
        if (!open_.empty()) {
            study_.within_budget([&] {
                try_whole_meshes();
                run_stages();
            });
        }
        return conclusion();
    }

private:
    [[nodiscard]] bool component_jumps_at(std::size_t i, const Point& point, const Control& control) const {
        return homology_at_most(study_.component(i), study_.symbols(), study_.whole().placement(point),
                                control) > study_.component(i).generic_at_most;
    }

    [[nodiscard]] bool jumps_at(const Point& point) const {
        return std::ranges::any_of(
            open_, [&](std::size_t i) { return component_jumps_at(i, point, study_.control()); });
    }

    /// Even and mirrored spacings make many meshes jump, and cost one rank each.
    void try_whole_meshes() {
        const SymbolOrder& whole = study_.whole();
        RootSearch search(
            whole, [&](const Location& location) { return jumps_at(location.point); }, study_.control());
        search.try_point(whole, even_point(whole));
        for (std::size_t trial = 0; trial < search_limits::even_spacings; ++trial) {
            study_.control().checkpoint({"trying even spacings", trial, search_limits::even_spacings});
            search.try_point(whole, simple_point(whole, trial));
        }
        search.try_point(whole, given_point(whole));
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
        // The gaps grow with the trial, and wide random gaps are generic.
        for (std::size_t trial = 0;
             trial < no_index && (trial < search_limits::simple_points / 2 || !search.best());
             trial += 1 + trial) {
            search.try_point(whole, simple_point(whole, trial));
        }
        const std::optional<Location>& best = search.best();
        Witness usual = study_.witness_at(best ? best->point : given_point(whole));
        if (usual.dimension < jump.dimension) {
            witnesses_ = {std::move(usual), std::move(jump)};
            has_witness_ = true;
        }
    }

    void run_stages() {
        study_.run({open_.size() * (has_witness_ ? 1 : stages.size()),
                    [&](std::size_t task, const Control& control, const Report& report) {
                        work_on(open_[task % open_.size()], stages[task / open_.size()], control, report);
                    },
                    [&](std::size_t /*task*/, const Finding& finding) {
                        const auto* const place = std::get_if<finding::Place>(&finding);
                        if (place != nullptr && place->location.is_rational()) {
                            prove_witnesses(place->location.point);
                        } else if (place != nullptr) {
                            irrational_ = study_.irrational_witness_at(place->location);
                        }
                        return true;
                    }});
    }

    /// In the child.
    void work_on(std::size_t i, const Stage& stage, const Control& control, const Report& report) {
        const CoreComponent& component = study_.component(i);
        const bool worth_an_afterthought =
            stage.effort && stage.brief && !component.knows_generic() &&
            component.system.blocks.size() <= search_limits::afterthought_blocks;
        if (component.argument || (has_witness_ && !worth_an_afterthought)) {
            return;
        }
        // An irrational location comes only from a zero of all largest minors.
        const auto jumps = [&](const Location& location) {
            return !location.is_rational() || component_jumps_at(i, location.point, control);
        };
        RootSearch search(study_.whole(), jumps, control);
        if (!stage.effort) {
            search.try_jumps(component, stage.brief);
        } else if (ComponentStudy formulas(study_, i, *stage.effort, control, report); !has_witness_) {
            formulas.jump_conditions(search, true);
        }
        if (const std::optional<Location>& best = search.best()) {
            has_witness_ = best->is_rational();
            report(finding::Place{*best});
        }
    }

    [[nodiscard]] Stability conclusion() const {
        const Core& core = study_.core();
        Stability result{.generic_dimension = core.generic_dimension_at_most(),
                         .lower = core.least_dimension(),
                         .upper = core.settled,
                         .witnesses = witnesses_,
                         .evidence = study_.evidence()};
        result.generic_dimension_proved = result.lower == result.generic_dimension;
        for (const ComponentEvidence& component : result.evidence.components) {
            result.upper += component.most;
        }
        if (!witnesses_.empty()) {
            result.verdict = Verdict::unstable;
            result.reason = fmt::format("admissible coordinates give the dimensions {} and {}",
                                        witnesses_[0].dimension, witnesses_[1].dimension);
        } else if (irrational_) {
            result.verdict = Verdict::unstable;
            result.irrational_witness = irrational_;
            result.reason = "the dimension jumps at an irrational coordinate; no rational witness was found";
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
    std::vector<std::size_t> open_;
    /// In the child it is set on sending one.
    bool has_witness_ = false;
    std::vector<Witness> witnesses_;
    std::optional<IrrationalWitness> irrational_;
};

}  // namespace

std::string_view to_string(Verdict verdict) {
    return name_of(verdict);
}

Stability stability(const SplineSpace& space, const StabilityOptions& options, const Control& control) {
    return StabilityProof(space, options, control).run();
}

}  // namespace tmesh
