#include "tmesh/verify.hpp"

#include <algorithm>
#include <set>

#include "symbolic/admissible/positivity.hpp"
#include "symbolic/admissible/samples.hpp"
#include "symbolic/component_study.hpp"
#include "symbolic/locus/pencil.hpp"
#include "symbolic/stages.hpp"
#include "symbolic/typed_condition.hpp"
#include "tmesh/error.hpp"
#include "tmesh/names.hpp"

namespace tmesh {
namespace {

class ConditionCheck {
public:
    ConditionCheck(const SplineSpace& space, std::string_view condition, const StabilityOptions& options,
                   const Control& control)
        : condition_(parse_condition(condition)),
          study_(space, {.aligned = options.aligned}, control),
          symbols_(study_.symbols()),
          whole_(study_.whole()),
          core_(study_.core()) {
        for_each_name(condition_,
                      [&](const std::string& name) { typed_symbols_.insert(symbols_.find(name)); });
    }

    Verification run() {
        study_.within_budget([&] {
            for (std::size_t k = 0; k < verification_stages.size() && result_.relation == Relation::undecided;
                 ++k) {
                run_stage(verification_stages.at(k));
            }
        });
        result_.generic_dimension = core_.generic_dimension_at_most();
        result_.generic_dimension_proved = result_.generic_dimension == core_.least_dimension();
        if (result_.relation == Relation::undecided) {
            result_.reason = study_.with_obstacle("no counterexample was found, and none is ruled out");
        }
        return result_;
    }

private:
    void run_stage(const Stage& stage) {
        study_.control().checkpoint();
        open_ = core_.open_components();
        if (stage.kind == StageKind::pieces) {
            study_.peel_by_pieces(stage.piece_effort(), open_);
            return;
        }
        study_.run({1,
                    [&](std::size_t /*task*/, const Control& control, const Report& report) {
                        work(stage, control, report);
                    },
                    [&](std::size_t /*task*/, const Finding& finding) { return receive(finding); }});
    }

    /// None where it divides by zero.
    [[nodiscard]] std::optional<bool> holds_at(const Point& point) const {
        const auto value =
            evaluate(condition_, [&](const std::string& name) { return point[symbols_.find(name)]; });
        return value ? std::optional(*value == 0) : std::nullopt;
    }

    bool receive(const Finding& finding) {
        if (const auto* const refusal = std::get_if<finding::Refusal>(&finding)) {
            throw InputError(refusal->cause);
        }
        if (const auto* const equivalence = std::get_if<Equivalence>(&finding)) {
            result_ = {.relation = Relation::equivalent,
                       .reason = std::string(describe(*equivalence)),
                       .equivalence = *equivalence};
        } else if (const auto* const place = std::get_if<finding::Place>(&finding)) {
            take_counterexample(place->location, place->condition_holds);
        }
        return result_.relation == Relation::undecided;
    }

    void take_counterexample(const Location& location, bool holds) {
        if (location.is_rational()) {
            Witness witness = study_.witness_at(location.point);
            if (holds ? witness.dimension != core_.least_dimension()
                      : witness.dimension <= core_.generic_dimension_at_most()) {
                return;
            }
            result_.counterexample = std::move(witness);
        } else {
            result_.irrational_counterexample = study_.irrational_witness_at(location);
        }
        result_.relation = Relation::different;
        result_.condition_holds = holds;
        result_.reason = holds
                             ? "the condition holds at admissible coordinates where the dimension is generic"
                             : "the dimension jumps at admissible coordinates where the condition fails";
    }

    // The rest runs in the child.

    [[nodiscard]] std::optional<bool> holds_at(const Location& location) const {
        if (location.is_rational()) {
            return holds_at(location.point);
        }
        const auto vanishes = [&](const Formula& factor) {
            return common_divisor(restriction(factor, whole_.placement(location.point), location.irrational),
                                  location.polynomial)
                       .size() > 1;
        };
        if (!typed_ || !location.following.empty() || std::ranges::any_of(typed_->denominator, vanishes)) {
            return std::nullopt;
        }
        return typed_->identically_zero || std::ranges::any_of(typed_->numerator, vanishes);
    }

    [[nodiscard]] bool refutes(const Location& location, const Control& control) const {
        const std::optional<bool> holds = holds_at(location);
        if (!holds) {
            return false;
        }
        const Placement placement = whole_.placement(location.point);
        bool generic = true;
        for (const std::size_t i : open_) {
            const CoreComponent& component = core_.components[i];
            // The caller proves a rational counterexample again, but has to trust an irrational one.
            const Count homology = location.is_rational()
                                       ? homology_at_most(component, symbols_, placement, control)
                                       : Pencil(component, symbols_, placement, location.irrational, control)
                                             .homology_at(location.polynomial);
            if (homology > component.generic_at_most) {
                return !*holds;
            }
            generic = generic && homology == component.least;
        }
        return *holds && generic;
    }

    void work(const Stage& stage, const Control& control, const Report& report) {
        RootSearch search(
            whole_, [&](const Location& location) { return refutes(location, control); }, control);
        search.try_points_as_given_too();
        if (stage.kind == StageKind::formulas) {
            try {
                compare(stage, search, control, report);
            } catch (const InputError& error) {
                report(finding::Refusal{error.cause()});
            }
        } else {
            try {
                typed_ = typed_factors(condition_, Factoring(symbols_, slight_effort),
                                       Cone(whole_, {typed_symbols_.begin(), typed_symbols_.end()}));
            } catch (const OutOfBudget&) {
                // Then only rational points can be judged.
            }
            search.try_point(whole_, given_point(whole_));
            search.try_point(whole_, even_point(whole_));
            for (std::size_t k = 0; k < open_.size() && !search.has_rational(); ++k) {
                work_without_formulas(stage, study_, open_[k], search, control, report);
            }
        }
        if (const std::optional<Location>& best = search.best()) {
            report(finding::Place{*best, holds_at(*best).value_or(false)});
        }
    }

    /// The mesh's conditions that may have admissible zeros.
    struct MeshConditions {
        std::vector<Formula> conditions;
        bool say_all = true;
        std::optional<OutOfBudget> obstacle;
    };

    MeshConditions mesh_conditions(const Stage& stage, RootSearch& search, const Control& control,
                                   const Report& report) {
        MeshConditions result;
        for (const std::size_t i : open_) {
            if (!stage.takes(core_.components[i])) {
                result.say_all = false;
                continue;
            }
            try {
                JumpConditions own =
                    ComponentStudy(study_, i, stage.effort_for(core_.components[i]), control, report)
                        .jump_conditions(search, false);
                std::ranges::move(own.conditions, std::back_inserter(result.conditions));
                result.say_all = result.say_all && own.complete;
            } catch (const OutOfBudget& error) {
                result.say_all = false;
                result.obstacle = error;
            }
        }
        return result;
    }

    /// Proves the two equivalent, or searches on the factors that only one of them has.
    void compare(const Stage& stage, RootSearch& search, const Control& control, const Report& report) {
        const Factoring factoring(symbols_, stage.effort());
        const Cone cone(whole_, {typed_symbols_.begin(), typed_symbols_.end()});
        const TypedFactors typed = typed_factors(condition_, factoring, cone);
        typed_ = typed;
        const MeshConditions own = mesh_conditions(stage, search, control, report);
        const auto is_among = [&](const Formula& factor, const std::vector<Formula>& others) {
            return std::ranges::any_of(
                others, [&](const Formula& other) { return factoring.proportional(factor, other); });
        };
        std::vector<Formula> unmatched;
        std::ranges::copy_if(own.conditions, std::back_inserter(unmatched),
                             [&](const Formula& factor) { return !is_among(factor, typed.numerator); });
        std::ranges::copy_if(typed.numerator, std::back_inserter(unmatched), [&](const Formula& factor) {
            return !is_among(factor, own.conditions) && !never_vanishes(factor, factoring, cone, control);
        });
        if (unmatched.empty() && own.say_all && !typed.identically_zero) {
            report(own.conditions.empty() ? Equivalence::both_empty : Equivalence::same_factors);
            return;
        }
        for (std::size_t trial = 0; trial < search_limits::simple_points; ++trial) {
            search.try_point(whole_, simple_point(whole_, trial));
        }
        for (std::size_t k = 0; k < unmatched.size() && !search.has_rational(); ++k) {
            search.try_zeros(unmatched[k]);
        }
        if (own.obstacle && !search.best()) {
            throw OutOfBudget(own.obstacle->what());
        }
    }

    Expression condition_;
    Study study_;
    const Symbols& symbols_;
    const SymbolOrder& whole_;
    const Core& core_;
    std::vector<std::size_t> open_;
    std::set<Index> typed_symbols_;
    std::optional<TypedFactors> typed_;
    Verification result_;
};

}  // namespace

std::string_view to_string(Relation relation) {
    return name_of(relation);
}

Verification verify(const SplineSpace& space, std::string_view condition, const StabilityOptions& options,
                    const Control& control) {
    return ConditionCheck(space, condition, options, control).run();
}

}  // namespace tmesh
