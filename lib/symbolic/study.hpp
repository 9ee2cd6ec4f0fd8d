// What is known of one space, and the child process that adds to it. stability(), verify() and determinants()
// each keep one.
#pragma once

#include <functional>
#include <optional>
#include <string>

#include "proof/steps.hpp"
#include "symbolic/findings.hpp"
#include "symbolic/formula/search_limits.hpp"
#include "symbolic/locus/core.hpp"

namespace tmesh {

/// Work for the child process, as in IsolatedTasks.
struct StudyTasks {
    std::size_t count;
    std::function<void(std::size_t task, const Control& control, const Report& report)> run;
    /// In the caller, once the study has recorded what concerns it. Returns whether to go on.
    std::function<bool(std::size_t task, const Finding& finding)> receive;
    /// In the caller; may be empty.
    std::function<void(std::size_t task, const std::string& cause)> fail{};
};

/// The core after some of the steps.
struct EarlierCore {
    std::size_t steps;
    Core core;
};

/// The control must outlive it.
class Study {
public:
    /// Peels, and bounds each component. Throws InputError for a free symbol that the mesh lacks.
    Study(const SplineSpace& space, const SymbolOptions& options, const Control& control);
    Study(const Study&) = delete;
    Study& operator=(const Study&) = delete;

    [[nodiscard]] const LayerSystem& system() const { return system_; }
    [[nodiscard]] const Control& control() const { return control_; }
    [[nodiscard]] const Symbols& symbols() const { return symbols_; }
    /// The order of all symbols.
    [[nodiscard]] const SymbolOrder& whole() const;
    [[nodiscard]] const Core& core() const { return core_; }
    [[nodiscard]] const CoreComponent& component(std::size_t i) const { return core_.components[i]; }

    /// What peeling by pieces has done so far.
    [[nodiscard]] const proof::Steps& steps() const { return steps_; }
    /// A step may raise the defect of the best ordering. Then an earlier core gives the upper bound.
    [[nodiscard]] const EarlierCore* narrower_core() const;
    [[nodiscard]] Count greatest_dimension() const;

    /// Replaces these components by what peeling by pieces leaves of them, which renumbers all.
    void peel_by_pieces(const PieceEffort& effort, const std::vector<std::size_t>& open);

    /// Generic ranks and proofs of stability are recorded in both processes, so a later task sees them.
    void run(const StudyTasks& tasks);

    /// Calls work(), and notes it as an obstacle if time or memory runs out.
    void within_budget(const std::function<void()>& work);
    /// The sentence, followed by the last obstacle in brackets if there was one.
    [[nodiscard]] std::string with_obstacle(const std::string& sentence) const;

    /// Proves the dimension there. Throws InputError where the domain would meet itself.
    [[nodiscard]] Witness witness_at(const Point& point) const;
    [[nodiscard]] IrrationalWitness irrational_witness_at(const Location& location) const;
    [[nodiscard]] StabilityEvidence evidence() const;

private:
    void record(const Finding& finding);

    const Control& control_;
    Symbols symbols_;
    LayerSystem system_;
    Core core_;
    /// Made on first use: a mesh that the bounds decide needs none.
    mutable std::optional<SymbolOrder> whole_;
    proof::Steps steps_;
    std::optional<EarlierCore> narrower_;
    std::string obstacle_;
};

}  // namespace tmesh
