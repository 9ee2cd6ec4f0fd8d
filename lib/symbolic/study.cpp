#include "symbolic/study.hpp"

#include "cofactor/labels.hpp"
#include "exact/flint_threads.hpp"
#include "support/isolation.hpp"
#include "symbolic/root_search.hpp"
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
    const SplineSpace moved{symbols_.moved(placement), system_.space().degree(),
                            system_.space().smoothness()};
    return {moved.mesh(), dimension(moved, Method::automatic, control_).value, symbols_.named(placement)};
}

IrrationalWitness Study::irrational_witness_at(const Location& location) const {
    return {symbols_.named(whole().placement(location.point)),
            symbols_.name(location.irrational),
            {to_string(univariate_formula(location.polynomial, location.irrational), symbols_),
             location.root.low, location.root.high}};
}

StabilityEvidence Study::evidence() const {
    StabilityEvidence result{core_.settled};
    if (core_.components.empty()) {
        return result;
    }
    const Labels labels(system_);
    for (const CoreComponent& component : core_.components) {
        ComponentEvidence entry{.least = component.least,
                                .most = component.argument ? component.least : component.ordering.defect,
                                .argument = component.argument};
        for (const Index block : component.ordering.blocks) {
            const Index layer = component.system.blocks[block].layer;
            const std::span<const Index> vertices = system_.vertices_on(layer);
            entry.edges.push_back({labels.layer(layer), system_.layers()[layer].line, vertices.front(),
                                   vertices.back(), system_.layers()[layer].order});
        }
        result.components.push_back(std::move(entry));
    }
    return result;
}

}  // namespace tmesh
