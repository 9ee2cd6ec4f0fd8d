// The search keeps what it proved, but not how. So each proof that it found is run once more, with a record.
#include "certificate/everywhere.hpp"

#include <limits>
#include <stdexcept>

#include "certificate/counting_steps.hpp"
#include "certificate/formula_proofs.hpp"
#include "exact/flint_threads.hpp"
#include "support/isolation.hpp"
#include "support/parallel.hpp"
#include "symbolic/pieces/gap_elimination.hpp"
#include "symbolic/pieces/product_signs.hpp"
#include "tmesh/error.hpp"

namespace tmesh {
namespace {

/// For a proof that has succeeded before.
constexpr std::size_t unlimited_work = std::numeric_limits<std::size_t>::max() / 4;

proof::Cases cases_of(const std::vector<GapLog>& logs) {
    proof::Cases cases;
    cases.reserve(logs.size());
    std::ranges::for_each(logs, [&](const GapLog& log) { cases.push_back(log.writer().for_independence()); });
    return cases;
}

void prove_piece(proof::Piece& piece, const SymbolOrder& whole, const Control& control) {
    Work work(unlimited_work, control);
    bool proved = false;
    if (has_simple_crossings(piece.system)) {
        const auto sum = determinant_terms(piece.system, whole.symbols(), full_piece_effort.terms, work);
        proved = sum && has_one_sign(*sum, whole, unlimited_work, work,
                                     &piece.rank.emplace<proof::Assignments>().charts);
    } else {
        std::vector<GapLog> logs;
        proved = constant_homology(piece.system, whole, unlimited_work, work, &logs).has_value();
        piece.rank = cases_of(logs);
    }
    if (!proved) {
        throw std::logic_error("the proof of a piece does not repeat");
    }
}

template <class Step>
void complete_step(Step& step, const Study& study, const Control& control) {
    std::visit(
        [&]<class Kind>(Kind& own) {
            if constexpr (std::is_same_v<Kind, proof::Singles>) {
                put_in_valid_order(own, study.system());
            } else if constexpr (std::is_same_v<Kind, proof::Piece>) {
                prove_piece(own, study.whole(), control);
            } else if constexpr (std::is_same_v<Kind, proof::Interpolation>) {
                for (auto& inner : own.steps) {
                    complete_step(inner, study, control);
                }
            }
        },
        step);
}

/// The bounds on the h of each component of a core.
class ComponentProofs {
public:
    ComponentProofs(const Study& study, const Core& core, const Control& control)
        : study_(study), core_(core), control_(control), parts_(core.components.size()) {
        parallel_for(parts_.size(), control, [&](std::size_t i) {
            const CoreComponent& component = core.components[i];
            CountingBound counted = counting_bound(
                study.system().space(), component.system,
                [&](Index line) { return study.symbols().of_line(line); }, component.least, control);
            parts_[i] = {{},
                         std::move(counted.steps),
                         {ordering_step(component.system, component.ordering)},
                         counted.least,
                         component.ordering.defect};
            if (component.argument == Argument::minors_in_gaps) {
                by_gaps(i, unlimited_work);
            }
        });
        by_formulas();
        for (const std::size_t i : unfinished()) {
            try {
                by_gaps(i, search_limits::elimination_work[0]);
            } catch (const OutOfBudget&) {
                // The bounds stay wider.
            }
        }
    }

    void add_lower(proof::Bounds& total) {
        total.least = core_.settled;
        for (proof::Bounds& part : parts_) {
            total.least += part.least;
            append(total.lower, std::move(part.lower));
        }
    }

    void add_upper(proof::Bounds& total) {
        total.most = core_.settled;
        for (proof::Bounds& part : parts_) {
            total.most += part.most;
            append(total.upper, std::move(part.upper));
        }
    }

private:
    [[nodiscard]] bool lacks_lower(std::size_t i) const {
        return parts_[i].least < core_.components[i].least;
    }
    [[nodiscard]] bool lacks_upper(std::size_t i) const {
        return parts_[i].most > core_.components[i].most();
    }

    [[nodiscard]] std::vector<std::size_t> unfinished() const {
        std::vector<std::size_t> found;
        for (std::size_t i = 0; i < parts_.size(); ++i) {
            if (lacks_lower(i) || lacks_upper(i)) {
                found.push_back(i);
            }
        }
        return found;
    }

    void set_lower(std::size_t i, proof::Reduction rows) {
        parts_[i].least = core_.components[i].least;
        parts_[i].lower = {proof::Dependent{core_.components[i].system, std::move(rows), parts_[i].least}};
    }

    void set_upper(std::size_t i, proof::Cases cases) {
        parts_[i].most = core_.components[i].least;
        parts_[i].upper = {proof::Piece{Rule::pin, core_.components[i].system, std::move(cases)}};
    }

    void by_gaps(std::size_t i, std::size_t most_work) {
        Work work(most_work, control_);
        std::vector<GapLog> logs;
        if (constant_homology(core_.components[i].system, study_.whole(), most_work, work, &logs) ==
            core_.components[i].least) {
            if (lacks_lower(i)) {
                set_lower(i, logs.at(0).writer().for_dependence());
            }
            if (lacks_upper(i)) {
                set_upper(i, cases_of(logs));
            }
        }
    }

    /// Even tasks are lower bounds, and odd ones upper bounds.
    void by_formulas() {
        const std::vector<std::size_t> open = unfinished();
        const auto run = [&](std::size_t task, const Control& control, const SendMessage& send) {
            keep_flint_on_this_thread();
            const std::size_t i = open[task / 2];
            const auto prove = task % 2 == 0 ? dependence_by_formulas : independence_by_formulas;
            for (const Effort& effort : {least_effort, slight_effort, full_effort}) {
                try {
                    if (!(task % 2 == 0 ? lacks_lower(i) : lacks_upper(i))) {
                        return;
                    }
                    if (auto rows = prove(core_.components[i], study_.whole(), effort, control)) {
                        return send(encode(std::move(*rows)));
                    }
                } catch (const OutOfBudget&) {
                    continue;
                }
            }
        };
        const auto receive = [&](std::size_t task, std::string_view message) {
            auto rows = std::get<proof::Reduction>(decode(message));
            if (task % 2 == 0) {
                set_lower(open[task / 2], std::move(rows));
            } else {
                set_upper(open[task / 2], {std::move(rows)});
            }
            return true;
        };
        if (!open.empty()) {
            run_isolated({2 * open.size(), run, receive, [](std::size_t, const std::string&) {}}, control_);
        }
    }

    const Study& study_;
    const Core& core_;
    const Control& control_;
    std::vector<proof::Bounds> parts_;
};

}  // namespace

proof::Bounds bounds_everywhere(const Study& study, const Control& control) {
    proof::Bounds bounds = peeling_steps(study.system(), peel_to_core(study.system()));
    proof::Steps steps = study.steps();
    parallel_for(steps.size(), control, [&](std::size_t i) { complete_step(steps[i], study, control); });
    const EarlierCore* const earlier = study.narrower_core();
    for (std::size_t i = 0; i < steps.size(); ++i) {
        (earlier == nullptr || i < earlier->steps ? bounds.steps : bounds.lower)
            .push_back(std::move(steps[i]));
    }
    ComponentProofs last(study, study.core(), control);
    last.add_lower(bounds);
    if (earlier == nullptr) {
        last.add_upper(bounds);
    } else {
        ComponentProofs(study, earlier->core, control).add_upper(bounds);
    }
    return bounds;
}

}  // namespace tmesh
