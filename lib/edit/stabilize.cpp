#include "tmesh/stabilize.hpp"

#include "edit/edit_limits.hpp"
#include "edit/fewest.hpp"
#include "edit/pinning.hpp"
#include "edit/surroundings.hpp"
#include "support/parallel.hpp"
#include "symbolic/stages.hpp"
#include "tmesh/dimension.hpp"
#include "tmesh/error.hpp"

namespace tmesh {
namespace {

class Stabilizer {
public:
    Stabilizer(const SplineSpace& space, const StabilityOptions& options, const Control& control)
        : spaces_(space), given_(space.mesh()), options_(options), control_(control), result_{given_} {}

    Stabilization run() {
        result_.stability.reason = "the time ran out";
        try {
            result_.dimension_before = dimension(spaces_.given(), Method::automatic, control_).value;
            plan_in_rounds();
            accept(chosen_, 1);
            if (!result_.is_stable() && given_.holes() > 0) {
                // The higher layers of a hole may be unstable by themselves.
                spaces_.raise_sides();
                chosen_.clear();
                open_blocks_ = 0;
                plan_in_rounds();
                accept(chosen_, stages.back().level);
            }
            if (result_.is_stable() && !chosen_.empty()) {
                look_for_fewer();
            }
        } catch (const OutOfBudget&) {
            // The last result stands.
        }
        return std::move(result_);
    }

private:
    [[nodiscard]] bool is_small() const {
        return given_.vertices().size() <= edit_limits::small_mesh_vertices;
    }

    /// A stable result gives way only to another.
    void accept(const Extensions& extensions, std::size_t level) {
        const SplineSpace space = spaces_.with(extensions, Names::keep);
        Stability proof = verdict_of(space, options_, level, control_);
        if (extensions.empty() && proof.verdict == Verdict::unstable) {
            result_.fewest_possible = std::max<Count>(result_.fewest_possible, 1);
        }
        if (result_.is_stable() && proof.verdict != Verdict::stable) {
            return;
        }
        chosen_ = extensions;
        result_.mesh = space.mesh();
        result_.stability = std::move(proof);
        result_.extensions.clear();
        for (const auto& [orientation, position, from, to, multiplicity] : extensions) {
            const std::span<const Rational> knots = given_.knots(along(orientation));
            result_.extensions.push_back({orientation, given_.knots(across(orientation))[position],
                                          knots[from], knots[to], multiplicity});
        }
        result_.dimension_after.reset();
        result_.dimension_after = result_.is_stable() ? result_.stability.generic_dimension
                                                      : dimension(space, Method::automatic, control_).value;
    }

    /// Each round studies the mesh again, since a plan does not see all that its extensions do.
    void plan_in_rounds() {
        for (std::size_t before = no_index; before != chosen_.size();) {
            before = chosen_.size();
            Study study(spaces_.with(chosen_), {.aligned = options_.aligned}, control_);
            study.peel_by_pieces(slight_piece_effort, study.core().open_components());
            control_.checkpoint();
            const std::vector<std::size_t> open = study.core().open_components();
            if (open.empty()) {
                return;
            }
            const Pinning pinning(spaces_, study);
            std::vector<Extensions> plans(open.size());
            parallel_for(open.size(), control_,
                         [&](std::size_t k) { plans[k] = pinning.plan_for(study.component(open[k])); });
            for (std::size_t k = 0, windows = 0; k < open.size(); ++k) {
                const Subsystem& system = study.component(open[k]).system;
                open_blocks_ += before == 0 ? system.blocks.size() : 0;
                if (before == 0 && !is_small() && plans[k].size() > 1 &&
                    system.blocks.size() <= edit_limits::window_blocks && windows++ < edit_limits::windows) {
                    improve_in_window(window_of(system, study.system().mesh()), plans[k]);
                }
                chosen_.merge(plans[k]);
            }
        }
    }

    /// The window's boundary pins what reaches it, so the next round may find that this does not suffice.
    void improve_in_window(Cell window, Extensions& plan) const {
        for (const Stretch& step : plan) {
            Index& low = step.orientation == Orientation::horizontal ? window.x0 : window.y0;
            Index& high = step.orientation == Orientation::horizontal ? window.x1 : window.y1;
            low = std::min(low, step.from);
            high = std::max(high, step.to);
        }
        const std::optional<Mesh> part =
            mesh_of(cropped(spaces_.outline(), widened(window, 1, given_)), given_, Names::drop);
        if (!part) {
            return;
        }
        const ExtendedSpaces local(spaces_.given().on(*part));
        const std::optional<Extensions> fewer =
            FewestExtensions(local, options_, control_).fewer_than(plan.size(), true);
        if (!fewer) {
            return;
        }
        plan.clear();
        const auto knot = [&](Axis axis, Index own) {
            return given_.find_knot(axis, part->knots(axis)[own]);
        };
        for (const auto& [orientation, position, from, to, multiplicity] : *fewer) {
            plan.insert({orientation, knot(across(orientation), position), knot(along(orientation), from),
                         knot(along(orientation), to), multiplicity});
        }
    }

    void look_for_fewer() {
        FewestExtensions search(spaces_, options_, control_);
        if (is_small()) {
            Extensions fewer = chosen_;
            FewestExtensions(spaces_, options_, control_).prune(fewer);
            accept(fewer, 0);
            accept(search.fewer_than(fewer.size(), false).value_or(fewer), 0);
        }
        if (open_blocks_ <= edit_limits::searched_blocks) {
            accept({}, open_blocks_ <= edit_limits::deeply_searched_blocks ? stages.back().level : 1);
        }
        for (std::size_t count = 1; count < chosen_.size() && std::cmp_equal(result_.fewest_possible, count);
             ++count) {
            const std::variant<Extensions, bool> found = search.examine_all(count);
            if (const auto* const stable = std::get_if<Extensions>(&found)) {
                accept(*stable, 1);
            } else if (std::get<bool>(found)) {
                ++result_.fewest_possible;
            }
        }
    }

    ExtendedSpaces spaces_;
    Mesh given_;
    const StabilityOptions& options_;
    const Control& control_;
    Stabilization result_;
    Extensions chosen_;
    /// Those that peeling leaves open in the given mesh.
    std::size_t open_blocks_ = 0;
};

}  // namespace

Stabilization stabilize(const SplineSpace& space, const StabilityOptions& options, const Control& control) {
    return Stabilizer(space, options, control).run();
}

}  // namespace tmesh
