#include "tmesh/verify.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "symbolic/admissible/positivity.hpp"
#include "symbolic/admissible/samples.hpp"
#include "symbolic/locus/drop_locus.hpp"
#include "symbolic/locus/pencil.hpp"
#include "symbolic/root_search.hpp"
#include "symbolic/typed_condition.hpp"
#include "tmesh/error.hpp"
#include "tmesh/names.hpp"

namespace tmesh {
namespace {

enum class VerifyStage : std::uint8_t { short_formulas, short_search, long_formulas, long_search };
constexpr std::size_t verify_stages = 4;

class ConditionCheck {
public:
    ConditionCheck(const SplineSpace& space, std::string_view condition, const StabilityOptions& options,
                   const Control& control)
        : space_(space),
          control_(control),
          condition_(parse_condition(condition)),
          symbols_(space.mesh(), {.aligned = options.aligned}),
          whole_(symbols_) {
        for_each_name(condition_,
                      [&](const std::string& name) { typed_symbols_.insert(symbols_.find(name)); });
        core_ = examine_core(LayerSystem(space), symbols_, control);
        open_ = core_.open_components();
    }

    Verification run() {
        std::string obstacle;
        try {
            const bool in_time =
                run_isolated({verify_stages,
                              [&](std::size_t task, const Control& control, const SendMessage& send) {
                                  work(static_cast<VerifyStage>(task), control, send);
                              },
                              [&](std::size_t /*task*/, const Message& message) { return receive(message); },
                              [&](std::size_t /*task*/, const std::string& cause) { obstacle = cause; }},
                             control_);
            obstacle = in_time ? obstacle : "the time ran out";
        } catch (const OutOfBudget& error) {
            obstacle = error.what();
        }
        result_.generic_dimension = core_.generic_dimension_at_most();
        result_.generic_dimension_proved = result_.generic_dimension == core_.least_dimension();
        if (result_.relation == Relation::undecided) {
            result_.reason = "no counterexample was found, and none is ruled out" +
                             (obstacle.empty() ? "" : " (" + obstacle + ')');
        }
        return result_;
    }

private:
    /// None where it divides by zero.
    [[nodiscard]] std::optional<bool> holds_at(const Point& point) const {
        const auto value =
            evaluate(condition_, [&](const std::string& name) { return point[symbols_.find(name)]; });
        return value ? std::optional(*value == 0) : std::nullopt;
    }

    void record_generic(const Message& message) {
        CoreComponent& component = core_.components[std::stoul(message[1])];
        component.least = component.generic_at_most = std::stoll(message[2]);
    }

    bool receive(const Message& message) {
        if (message[0] == "refused") {
            throw InputError(message[1]);
        }
        if (message[0] == "generic") {
            record_generic(message);
        } else if (message[0] == "equivalent") {
            result_ = {Relation::equivalent, message[1]};
        } else {
            take_counterexample(location_in(message), message[0] == "holds");
        }
        return result_.relation == Relation::undecided;
    }

    void take_counterexample(const Location& location, bool holds) {
        if (location.is_rational()) {
            Witness witness = proved_witness(location.point, whole_, space_, control_);
            if (holds ? witness.dimension != core_.least_dimension()
                      : witness.dimension <= core_.generic_dimension_at_most()) {
                return;
            }
            result_.counterexample = std::move(witness);
        } else {
            result_.irrational_counterexample = irrational_witness(location, whole_);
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
        if (!typed_ || std::ranges::any_of(typed_->denominator, vanishes)) {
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

    void work(VerifyStage stage, const Control& control, const SendMessage& send) {
        RootSearch search(
            whole_, [&](const Location& location) { return refutes(location, control); }, control);
        search.try_points_as_given_too();
        if (stage == VerifyStage::short_formulas || stage == VerifyStage::long_formulas) {
            try {
                compare(
                    Factoring(symbols_, stage == VerifyStage::short_formulas ? slight_effort : full_effort),
                    search, control, send);
            } catch (const InputError& error) {
                send({"refused", error.cause()});
            }
        } else {
            search.try_point(whole_, given_point(whole_));
            search.try_point(whole_, even_point(whole_));
            for (std::size_t k = 0; k < open_.size() && !search.has_rational(); ++k) {
                const CoreComponent& component = core_.components[open_[k]];
                const bool brief = stage == VerifyStage::short_search;
                search.try_jumps(component, brief ? 0 : 1,
                                 1 + (brief ? 0 : 400 / component.system.blocks.size()));
            }
        }
        if (search.best()) {
            send(location_message(holds_at(*search.best()).value_or(false) ? "holds" : "fails",
                                  *search.best()));
        }
    }

    /// The mesh's conditions that may have admissible zeros.
    struct MeshConditions {
        std::vector<Formula> conditions;
        bool say_all = true;
        std::optional<OutOfBudget> obstacle;
    };

    MeshConditions mesh_conditions(const Factoring& factoring, RootSearch& search, const Control& control,
                                   const SendMessage& send) {
        MeshConditions result;
        for (const std::size_t i : open_) {
            try {
                const Cone cone(whole_, core_.components[i].symbols);
                LargestMinors minors(core_.components[i], factoring, cone, control);
                const Message generic{"generic", std::to_string(i),
                                      std::to_string(minors.generic_homology())};
                record_generic(generic);
                send(generic);
                const DropLocus locus = admissible_drop_locus(minors, factoring, cone, control);
                std::ranges::move(locus.conditions(), std::back_inserter(result.conditions));
                result.say_all =
                    search.rules_out(locus.generators(), Factoring(symbols_, slight_effort), cone) &&
                    result.say_all;
            } catch (const OutOfBudget& error) {
                result.say_all = false;
                result.obstacle = error;
            }
        }
        return result;
    }

    /// Proves the two equivalent, or searches on the factors that only one of them has.
    void compare(const Factoring& factoring, RootSearch& search, const Control& control,
                 const SendMessage& send) {
        const Cone cone(whole_, {typed_symbols_.begin(), typed_symbols_.end()});
        const TypedFactors typed = typed_factors(condition_, factoring, cone);
        typed_ = typed;
        const MeshConditions own = mesh_conditions(factoring, search, control, send);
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
            send({"equivalent",
                  own.conditions.empty()
                      ? "the dimension is stable, and the condition holds at no admissible coordinates"
                      : "apart from factors that cannot vanish, it has the irreducible factors of the "
                        "mesh's condition"});
            return;
        }
        for (std::size_t trial = 0; trial < 16; ++trial) {
            search.try_point(whole_, simple_point(whole_, trial));
        }
        for (std::size_t k = 0; k < unmatched.size() && !search.has_rational(); ++k) {
            search.try_zeros(unmatched[k]);
        }
        if (own.obstacle && !search.best()) {
            throw OutOfBudget(own.obstacle->what());
        }
    }

    const SplineSpace& space_;
    const Control& control_;
    Expression condition_;
    Symbols symbols_;
    SymbolOrder whole_;
    std::set<Index> typed_symbols_;
    Core core_;
    std::vector<std::size_t> open_;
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
