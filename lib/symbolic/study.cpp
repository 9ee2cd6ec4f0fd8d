#include "symbolic/study.hpp"

#include "cofactor/labels.hpp"
#include "exact/flint_threads.hpp"
#include "support/isolation.hpp"
#include "support/parallel.hpp"
#include "symbolic/pieces/peel_pieces.hpp"
#include "symbolic/witness/root_search.hpp"
#include "tmesh/dimension.hpp"
#include "tmesh/error.hpp"

namespace tmesh {

Study::Study(const SplineSpace& space, const SymbolOptions& options, const Control& control)
    : control_(control),
      symbols_(space.mesh(), options),
      system_(space),
      core_(examine_core(system_, symbols_, control)) {}

const SymbolOrder& Study::whole() const {
    return whole_ ? *whole_ : whole_.emplace(symbols_);
}

const EarlierCore* Study::narrower_core() const {
    return narrower_ && narrower_->core.greatest_dimension() < core_.greatest_dimension() ? &*narrower_
                                                                                          : nullptr;
}

Count Study::greatest_dimension() const {
    return (narrower_core() == nullptr ? core_ : narrower_core()->core).greatest_dimension();
}

void Study::peel_by_pieces(const PieceEffort& effort, const std::vector<std::size_t>& open) {
    if (open.empty()) {
        return;
    }
    const SymbolOrder& order = whole();
    std::vector<PeeledComponent> peeled(core_.components.size());
    parallel_for(open.size(), control_, [&](std::size_t k) {
        peeled[open[k]] = tmesh::peel_by_pieces(core_.components[open[k]], system_, order, effort, control_);
    });
    Count greatest = core_.greatest_dimension();
    for (const std::size_t i : open) {
        greatest += peeled[i].settled - core_.components[i].most();
        std::ranges::for_each(peeled[i].rest, [&](const CoreComponent& part) { greatest += part.most(); });
    }
    if (greatest > core_.greatest_dimension() && narrower_core() == nullptr) {
        narrower_ = {steps_.size(), core_};
    }
    std::vector<bool> chosen(peeled.size());
    std::ranges::for_each(open, [&](std::size_t i) { chosen[i] = true; });
    std::vector<CoreComponent> rest;
    for (std::size_t i = 0; i < peeled.size(); ++i) {
        if (!chosen[i]) {
            rest.push_back(std::move(core_.components[i]));
            continue;
        }
        core_.settled += peeled[i].settled;
        std::ranges::move(peeled[i].steps, std::back_inserter(steps_));
        std::ranges::move(peeled[i].rest, std::back_inserter(rest));
    }
    core_.components = std::move(rest);
}

void Study::record(const Finding& finding) {
    if (const auto* const generic = std::get_if<finding::GenericHomology>(&finding)) {
        CoreComponent& component = core_.components.at(generic->component);
        component.least = component.generic_at_most = generic->homology;
        if (!component.argument && component.bounds_meet()) {
            component.argument = Argument::identically_deficient;
        }
    } else if (const auto* const stable = std::get_if<finding::Stable>(&finding)) {
        core_.components.at(stable->component).argument = stable->argument;
    }
}

void Study::run(const StudyTasks& tasks) {
    const IsolatedTasks isolated{tasks.count,
                                 [&](std::size_t task, const Control& control, const SendMessage& send) {
                                     keep_flint_on_this_thread();
                                     tasks.run(task, control, [&](const Finding& finding) {
                                         record(finding);
                                         send(encode(finding));
                                     });
                                 },
                                 [&](std::size_t task, std::string_view message) {
                                     const Finding finding = decode(message);
                                     record(finding);
                                     return tasks.receive(task, finding);
                                 },
                                 [&](std::size_t task, const std::string& cause) {
                                     obstacle_ = cause;
                                     if (tasks.fail) {
                                         tasks.fail(task, cause);
                                     }
                                 }};
    within_budget([&] {
        if (!run_isolated(isolated, control_)) {
            obstacle_ = "the time ran out";
        }
    });
}

void Study::within_budget(const std::function<void()>& work) {
    try {
        work();
    } catch (const OutOfBudget& error) {
        obstacle_ = error.what();
    }
}

std::string Study::with_obstacle(const std::string& sentence) const {
    return obstacle_.empty() ? sentence : sentence + " (" + obstacle_ + ')';
}

Witness Study::witness_at(const Point& point) const {
    const Placement placement = whole().placement(point);
    const SplineSpace moved = system_.space().on(symbols_.moved(placement));
    return {moved.mesh(), dimension(moved, Method::automatic, control_).value, symbols_.named(placement)};
}

IrrationalWitness Study::irrational_witness_at(const Location& location) const {
    const auto text = [&](const Univariate& polynomial) {
        return to_string(univariate_formula(polynomial, location.irrational), symbols_);
    };
    IrrationalWitness witness{symbols_.named(whole().placement(location.point)),
                              symbols_.name(location.irrational),
                              {text(location.polynomial), location.root.low, location.root.high}};
    for (const auto& [symbol, formula, bounds] : location.following) {
        witness.dependent.push_back({symbols_.name(symbol),
                                     '(' + text(formula.numerator) + ")/" + formula.denominator.str(),
                                     bounds.low, bounds.high});
    }
    return witness;
}

StabilityEvidence Study::evidence() const {
    StabilityEvidence result{core_.settled};
    if (core_.components.empty() && steps_.empty()) {
        return result;
    }
    const Labels labels(system_);
    const auto add_step = [&](PeelingRule rule, const std::vector<Index>& layers) {
        PeelingStep& step = result.steps.emplace_back(PeelingStep{rule});
        std::ranges::for_each(layers, [&](Index layer) { step.edges.push_back(labels.edge(layer)); });
    };
    for (const proof::Step& step : steps_) {
        if (const auto* const piece = std::get_if<proof::Piece>(&step)) {
            add_step(piece->rule == Rule::pin ? PeelingRule::pin : PeelingRule::remove,
                     proof::layers_of(piece->system));
        } else if (const auto* const rigid = std::get_if<proof::Interpolation>(&step)) {
            add_step(PeelingRule::polynomial, rigid->layers);
        } else if (std::holds_alternative<proof::Drops>(step)) {
            add_step(PeelingRule::redundant, {});
        }
    }
    for (const CoreComponent& component : core_.components) {
        ComponentEvidence entry{
            .least = component.least, .most = component.most(), .argument = component.argument};
        for (const Index block : component.ordering.blocks) {
            entry.edges.push_back(labels.edge(component.system.blocks[block].layer));
        }
        result.components.push_back(std::move(entry));
    }
    return result;
}

}  // namespace tmesh
