#include "tmesh/stability.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>

#include "symbolic/admissible/samples.hpp"
#include "symbolic/locus/drop_locus.hpp"
#include "symbolic/root_search.hpp"
#include "tmesh/error.hpp"
#include "tmesh/names.hpp"

namespace tmesh {
namespace {

/// Every open component goes through a stage before any goes through the next, dearer one.
enum class StabilityStage : std::uint8_t { short_formulas, short_search, long_formulas, long_search };
constexpr std::size_t stability_stages = 4;

/// Once the verdict is in, a larger component is not worth the wait for a proof of its generic rank.
constexpr std::size_t afterthought_blocks = 40;

class StabilityProof {
public:
    StabilityProof(const SplineSpace& space, const StabilityOptions& options, const Control& control)
        : space_(space),
          control_(control),
          symbols_(space.mesh(), {.aligned = options.aligned}),
          core_(examine_core(LayerSystem(space), symbols_, control)),
          open_(core_.open_components()),
          arguments_(core_.components.size()) {
        for (std::size_t i = 0; i < arguments_.size(); ++i) {
            arguments_[i] = core_.components[i].bounds_meet() ? "the lower and upper bounds meet" : "";
        }
    }

    Stability run() {
        if (!open_.empty()) {
            whole_.emplace(symbols_);
            try {
                try_whole_meshes();
                run_stages();
            } catch (const OutOfBudget& error) {
                obstacle_ = error.what();
            }
        }
        return conclusion();
    }

private:
    [[nodiscard]] bool component_jumps_at(std::size_t i, const Point& point, const Control& control) const {
        const CoreComponent& component = core_.components[i];
        return homology_at_most(component, symbols_, whole_->placement(point), control) >
               component.generic_at_most;
    }

    [[nodiscard]] bool jumps_at(const Point& point) const {
        return std::ranges::any_of(open_,
                                   [&](std::size_t i) { return component_jumps_at(i, point, control_); });
    }

    /// Even and mirrored spacings make many meshes jump, and cost one rank each.
    void try_whole_meshes() {
        RootSearch search(
            *whole_, [&](const Location& location) { return jumps_at(location.point); }, control_);
        search.try_point(*whole_, even_point(*whole_));
        for (std::size_t trial = 0; trial < 3; ++trial) {
            control_.checkpoint({"trying even spacings", trial, 3});
            search.try_point(*whole_, simple_point(*whole_, trial));
        }
        search.try_point(*whole_, given_point(*whole_));
        if (search.best()) {
            prove_witnesses(search.best()->point);
        }
    }

    void prove_witnesses(const Point& special) {
        Witness jump = proved_witness(special, *whole_, space_, control_);
        if (jump.dimension <= core_.generic_dimension_at_most()) {
            return;
        }
        RootSearch search(
            *whole_, [&](const Location& location) { return !jumps_at(location.point); }, control_);
        search.try_point(*whole_, given_point(*whole_));
        // The gaps grow with the trial, and wide random gaps are generic.
        for (std::size_t trial = 0; trial < 1'000'000'000 && (trial < 8 || !search.best());
             trial += 1 + trial) {
            search.try_point(*whole_, simple_point(*whole_, trial));
        }
        Witness usual = proved_witness(search.best() ? search.best()->point : given_point(*whole_), *whole_,
                                       space_, control_);
        if (usual.dimension < jump.dimension) {
            witnesses_ = {std::move(usual), std::move(jump)};
            has_witness_ = true;
        }
    }

    void run_stages() {
        const auto component_of = [&](std::size_t task) { return open_[task % open_.size()]; };
        const IsolatedTasks tasks{
            open_.size() * (has_witness_ ? 1 : stability_stages),
            [&](std::size_t task, const Control& control, const SendMessage& send) {
                work_on(component_of(task), static_cast<StabilityStage>(task / open_.size()), control, send);
            },
            [&](std::size_t task, const Message& message) {
                if (message[0] != "jump") {
                    record(component_of(task), message);
                } else if (const Location location = location_in(message); location.is_rational()) {
                    prove_witnesses(location.point);
                } else {
                    irrational_ = irrational_witness(location, *whole_);
                }
                return true;
            },
            [&](std::size_t /*task*/, const std::string& cause) { obstacle_ = cause; }};
        if (!run_isolated(tasks, control_)) {
            obstacle_ = "the time ran out";
        }
    }

    /// Both processes keep their own state up to date.
    void record(std::size_t i, const Message& message) {
        CoreComponent& component = core_.components[i];
        if (message[0] == "generic") {
            component.least = component.generic_at_most = std::stoll(message[1]);
        } else {
            arguments_[i] = message[1];
        }
    }

    /// In the child.
    void work_on(std::size_t i, StabilityStage stage, const Control& control, const SendMessage& send) {
        const CoreComponent& component = core_.components[i];
        const std::size_t blocks = component.system.blocks.size();
        if (!arguments_[i].empty() ||
            (has_witness_ && (stage != StabilityStage::short_formulas || component.knows_generic() ||
                              blocks > afterthought_blocks))) {
            return;
        }
        // An irrational location comes only from a zero of all largest minors.
        const auto jumps = [&](const Location& location) {
            return !location.is_rational() || component_jumps_at(i, location.point, control);
        };
        RootSearch search(*whole_, jumps, control);
        if (stage == StabilityStage::short_search) {
            search.try_jumps(component, 0, 1);
        } else if (stage == StabilityStage::long_search) {
            search.try_jumps(component, 1, 1 + 400 / blocks);
        } else {
            const Factoring factoring(symbols_,
                                      stage == StabilityStage::short_formulas ? slight_effort : full_effort);
            const auto note = [&](const Message& message) {
                record(i, message);
                send(message);
            };
            study_formulas(component, factoring, search, control, note);
        }
        if (search.best()) {
            has_witness_ = search.has_rational();
            send(location_message("jump", *search.best()));
        }
    }

    /// Notes what the formulas prove, and searches where they may vanish.
    void study_formulas(const CoreComponent& component, const Factoring& factoring, RootSearch& search,
                        const Control& control, const SendMessage& note) const {
        const Cone cone(*whole_, component.symbols);
        LargestMinors minors(component, factoring, cone, control);
        note({"generic", std::to_string(minors.generic_homology())});
        if (component.bounds_meet()) {
            note({"stable", "K is identically deficient, and its generic rank meets the upper bound"});
            return;
        }
        if (has_witness_) {
            return;
        }
        const DropLocus locus = admissible_drop_locus(minors, factoring, cone, control);
        if (locus.is_empty()) {
            note({"stable", "a largest minor of K has no zero at admissible coordinates"});
            return;
        }
        const std::vector<Formula> conditions = locus.conditions();
        for (const Formula& condition : conditions) {
            search.try_zeros(condition);
        }
        if (search.rules_out(locus.generators(), Factoring(symbols_, slight_effort), cone) &&
            conditions.empty()) {
            note({"stable", "the largest minors of K have no common zero at admissible coordinates"});
        }
    }

    [[nodiscard]] Stability conclusion() const {
        Stability result{.generic_dimension = core_.generic_dimension_at_most(),
                         .lower = core_.least_dimension(),
                         .upper = core_.settled,
                         .witnesses = witnesses_};
        result.generic_dimension_proved = result.lower == result.generic_dimension;
        std::map<std::string, std::size_t> uses;
        for (std::size_t i = 0; i < arguments_.size(); ++i) {
            const CoreComponent& component = core_.components[i];
            result.upper += arguments_[i].empty() ? component.ordering.defect : component.least;
            ++uses[arguments_[i]];
        }
        const auto counted = [](std::size_t count) {
            return fmt::format("{} {} of the core", count, count == 1 ? "component" : "components");
        };
        if (!witnesses_.empty()) {
            result.verdict = Verdict::unstable;
            result.reason = fmt::format("admissible coordinates give the dimensions {} and {}",
                                        witnesses_[0].dimension, witnesses_[1].dimension);
        } else if (irrational_) {
            result.verdict = Verdict::unstable;
            result.irrational_witness = irrational_;
            result.reason = "the dimension jumps at an irrational coordinate; no rational witness was found";
        } else if (uses.contains("")) {
            result.reason = fmt::format("no jump was found, and for {} none is ruled out{}",
                                        counted(uses[""]), obstacle_.empty() ? "" : " (" + obstacle_ + ')');
        } else {
            std::vector<std::string> parts;
            parts.reserve(uses.size());
            for (const auto& [argument, count] : uses) {
                parts.push_back(fmt::format("{} ({})", argument, counted(count)));
            }
            result.verdict = Verdict::stable;
            result.reason =
                parts.empty() ? "peeling leaves an empty core" : fmt::format("{}", fmt::join(parts, "; "));
        }
        return result;
    }

    const SplineSpace& space_;
    const Control& control_;
    Symbols symbols_;
    Core core_;
    std::vector<std::size_t> open_;
    /// Why each component is stable; empty while it may not be.
    std::vector<std::string> arguments_;
    std::optional<SymbolOrder> whole_;
    /// In the child it is set on sending one.
    bool has_witness_ = false;
    std::vector<Witness> witnesses_;
    std::optional<IrrationalWitness> irrational_;
    std::string obstacle_;
};

}  // namespace

std::string_view to_string(Verdict verdict) {
    return name_of(verdict);
}

Stability stability(const SplineSpace& space, const StabilityOptions& options, const Control& control) {
    return StabilityProof(space, options, control).run();
}

}  // namespace tmesh
