// At a witness, one rank modulo a prime shows whether a smaller mesh still jumps, so most steps are taken
// there. Only when none is left does each smaller mesh get a search of its own, which may find a new witness.
#include "tmesh/shrink.hpp"

#include "edit/reductions.hpp"
#include "edit/surroundings.hpp"
#include "mesh/outline.hpp"
#include "symbolic/formula/fingerprint.hpp"
#include "symbolic/stages.hpp"
#include "tmesh/error.hpp"

namespace tmesh {
namespace {

class Shrinker {
public:
    Shrinker(const SplineSpace& space, const StabilityOptions& options, const Control& control)
        : space_(space), options_(options), control_(control) {}

    Shrinking run() {
        result_.stability = verdict_of(space_on(mesh_), options_, stages.back().level, control_);
        if (result_.stability.verdict != Verdict::unstable) {
            return std::move(result_);
        }
        accept(mesh_, Stability(result_.stability));
        try {
            do {
                shrink_at_witness();
                simplify_witness();
            } while (step_with_new_witness());
        } catch (const OutOfBudget&) {
            // What is accepted is proved.
        }
        return std::move(result_);
    }

private:
    [[nodiscard]] SplineSpace space_on(const Mesh& mesh) const { return space_.on(mesh); }

    void accept(const Mesh& mesh, Stability proof) {
        mesh_ = proof.witnesses.empty() ? mesh : proof.witnesses.back().mesh;
        result_ = {std::move(proof), mesh_, std::ssize(single_reductions(mesh_))};
    }

    /// The components that seem to jump at the mesh's own coordinates; each as the window that holds it.
    [[nodiscard]] std::vector<Cell> jumping_windows(const Mesh& mesh) const {
        control_.checkpoint({"shrinking", 0, 0});
        const Symbols symbols(mesh, {.aligned = options_.aligned});
        const LayerSystem system(space_on(mesh));
        std::vector<Cell> windows;
        for (Subsystem& part : active_components(system, peel_to_core(system))) {
            CoreComponent component{std::move(part)};
            component.symbols = symbols_of(component.system, symbols);
            if (homology_at_most(
                    component, symbols, [&](Index symbol) { return symbols.value(symbol); }, control_) >
                homology_at_most(component, symbols, generic_placement(symbols, 0), control_)) {
                windows.push_back(window_of(component.system, mesh));
            }
        }
        return windows;
    }

    bool take_if_it_jumps(const std::optional<Mesh>& smaller) {
        const bool jumps = smaller && !jumping_windows(*smaller).empty();
        mesh_ = jumps ? *smaller : mesh_;
        return jumps;
    }

    /// Lines that reach the new boundary are pinned, which may hide the jump. So the margin grows.
    void crop_to_a_component() {
        const std::vector<Cell> windows = jumping_windows(mesh_);
        if (windows.empty()) {
            return;
        }
        const Cell least =
            std::ranges::min(windows, {}, [](const Cell& own) { return own.x1 - own.x0 + own.y1 - own.y0; });
        const std::size_t knots = std::max(mesh_.knots(Axis::x).size(), mesh_.knots(Axis::y).size());
        for (Index margin = 1;
             margin < knots && !take_if_it_jumps(part_within(mesh_, widened(least, margin, mesh_)));) {
            margin *= 2;
        }
    }

    /// Large steps first, so that a large mesh takes few trials.
    void take_large_steps() {
        for (auto knots = to_index(std::max(mesh_.knots(Axis::x).size(), mesh_.knots(Axis::y).size()) / 2);
             knots > 0; knots /= 2) {
            for (std::size_t side = 0; side < 4;) {
                side += take_if_it_jumps(without_strip(mesh_, side, knots)) ? 0U : 1U;
            }
        }
        for (auto count = to_index(mesh_.l_edges().size() / 4); count > 1; count /= 2) {
            for (Index first = 0; first + count <= mesh_.l_edges().size();) {
                first += take_if_it_jumps(without_l_edges(mesh_, first, first + count)) ? 0 : count;
            }
        }
    }

    void take_single_steps() {
        std::vector<Reduction> reductions = single_reductions(mesh_);
        for (std::size_t next = 0, failures = 0; failures < reductions.size();) {
            if (take_if_it_jumps(reductions[next % reductions.size()]())) {
                reductions = single_reductions(mesh_);
                failures = 0;
            } else {
                ++next;
                ++failures;
            }
        }
    }

    void shrink_at_witness() {
        for (const auto phase :
             {&Shrinker::crop_to_a_component, &Shrinker::take_large_steps, &Shrinker::take_single_steps}) {
            if (result_.stability.witnesses.empty()) {
                return;
            }
            (this->*phase)();
            if (Stability proof = verdict_of(space_on(mesh_), options_, 0, control_);
                !proof.witnesses.empty()) {
                accept(mesh_, std::move(proof));
            }
            mesh_ = result_.mesh.value_or(mesh_);
        }
    }

    /// The coordinates still come from the large mesh. A search that starts elsewhere may find smaller ones.
    void simplify_witness() {
        if (result_.stability.witnesses.empty()) {
            return;
        }
        const auto area = [](const Mesh& mesh) -> Rational {
            return mesh.knots(Axis::x).back() * mesh.knots(Axis::y).back();
        };
        Stability proof = verdict_of(space_on(result_.stability.witnesses[0].mesh), options_, 0, control_);
        if (!proof.witnesses.empty() && area(proof.witnesses[1].mesh) < area(mesh_)) {
            accept(mesh_, std::move(proof));
        }
    }

    /// All smaller meshes get a quick try before any gets a long one.
    bool step_with_new_witness() {
        std::vector<Mesh> open;
        for (const Reduction& reduction : single_reductions(mesh_)) {
            control_.checkpoint();
            if (std::optional<Mesh> smaller = reduction()) {
                open.push_back(std::move(*smaller));
            }
        }
        result_.undecided_steps = std::ssize(open);
        for (std::size_t level = 0; level <= stages.back().level; ++level) {
            for (auto smaller = open.begin(); smaller != open.end();) {
                control_.checkpoint({"trying smaller meshes", 0, 0});
                Stability proof = verdict_of(space_on(*smaller), options_, level, control_);
                if (proof.verdict == Verdict::unstable) {
                    accept(*smaller, std::move(proof));
                    return true;
                }
                smaller = proof.verdict == Verdict::stable ? open.erase(smaller) : smaller + 1;
                result_.undecided_steps = std::ssize(open);
            }
        }
        return false;
    }

    const SplineSpace& space_;
    const StabilityOptions& options_;
    const Control& control_;
    Shrinking result_;
    /// It may be ahead of the result, and is then not yet proved unstable.
    Mesh mesh_ = mesh_of(outline_of(space_.mesh()), space_.mesh(), Names::drop).value_or(space_.mesh());
};

}  // namespace

Shrinking shrink(const SplineSpace& space, const StabilityOptions& options, const Control& control) {
    return Shrinker(space, options, control).run();
}

}  // namespace tmesh
