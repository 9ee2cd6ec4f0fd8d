// From a given lower left corner, a taller B-spline has fewer vertical lines to take its knots from, and so
// is wider; a wider one is taller. The minimal B-splines are the fixed points of this monotone map.
#include "basis/minimal_bsplines.hpp"

#include <algorithm>
#include <utility>

namespace tmesh {
namespace {

/// Walks along one layer of a cofactor, and takes the layers that cross it as knots.
class KnotWalk {
public:
    KnotWalk(const CofactorTable& table, Index cofactor, Orientation orientation)
        : table_(table),
          crossing_(perpendicular(orientation)),
          axis_(along(orientation)),
          ahead_(table.system().vertices_on(table[cofactor].layer(orientation))),
          wanted_(static_cast<std::size_t>(table.space().degree().on(axis_)) + 2),
          start_(table[cofactor].layer(crossing_)) {
        const Index vertex = table[cofactor].vertex;
        ahead_ = {std::ranges::upper_bound(ahead_, vertex), ahead_.end()};
        take(vertex, start_, 0);
    }

    /// Makes its knots the first d + 2 layers that reach this far, if there are so many. `reach` must not
    /// fall.
    bool require(Index reach) {
        if (table_.reach(start_) < reach) {
            return false;
        }
        std::erase_if(taken_, [&](const Knot& knot) { return knot.reach < reach; });
        for (; taken_.size() < wanted_ && !ahead_.empty(); ahead_ = ahead_.subspan(1)) {
            take(ahead_.front(), table_.system().top_layer(ahead_.front(), crossing_), reach);
        }
        return taken_.size() >= wanted_;
    }

    [[nodiscard]] Index last() const { return taken_[wanted_ - 1].at; }

    /// Up to here, require() changes nothing.
    [[nodiscard]] Index common_reach() const {
        return std::ranges::min(std::span(taken_).first(wanted_), {}, &Knot::reach).reach;
    }

    [[nodiscard]] std::vector<Index> knots() const {
        std::vector<Index> knots(wanted_);
        std::ranges::transform(std::span(taken_).first(wanted_), knots.begin(), &Knot::at);
        return knots;
    }

private:
    struct Knot {
        Index at;
        Index reach;
    };

    /// A layer and its ancestors, from order 0 up.
    void take(Index vertex, Index layer, Index reach) {
        if (layer != no_index) {
            take(vertex, table_.system().layers()[layer].parent, reach);
            if (table_.reach(layer) >= reach) {
                taken_.push_back({table_.mesh().vertices()[vertex].knot(axis_), table_.reach(layer)});
            }
        }
    }

    const CofactorTable& table_;
    Orientation crossing_;
    Axis axis_;
    std::span<const Index> ahead_;
    std::size_t wanted_;
    Index start_;
    std::vector<Knot> taken_;
};

/// Calls found(x knots, y knots) for the minimal B-splines that start at a cofactor, from the innermost out.
template <class Found>
void walk_nested_bsplines(const CofactorTable& table, Index cofactor, Found found) {
    KnotWalk xs(table, cofactor, Orientation::horizontal);
    KnotWalk ys(table, cofactor, Orientation::vertical);
    const auto is_minimal = [&](const KnotWalk& walk, Orientation orientation, Index reach) {
        KnotWalk fresh(table, cofactor, orientation);
        return fresh.require(reach) && fresh.knots() == walk.knots();
    };
    Index right = table.vertex_of(cofactor).x + 1;
    Index top = table.vertex_of(cofactor).y + 1;
    for (bool innermost = true; xs.require(top);) {
        right = std::max(right, xs.last());
        if (!ys.require(right)) {
            return;
        }
        if (ys.last() > top) {
            top = ys.last();
            continue;
        }
        if (std::exchange(innermost, false) || (is_minimal(xs, Orientation::horizontal, ys.last()) &&
                                                is_minimal(ys, Orientation::vertical, xs.last()))) {
            found(xs.knots(), ys.knots());
        }
        // The knots on one axis fix those on the other, so the next fixed point differs on both.
        top = xs.common_reach() + 1;
        right = ys.common_reach() + 1;
    }
}

}  // namespace

std::vector<TensorBSpline> minimal_bsplines(const CofactorTable& table, UnivariateBSplines& factors,
                                            const Control& control) {
    std::vector<TensorBSpline> splines;
    std::vector<std::pair<Index, TensorBSpline>> outer;
    for (Index cofactor = 0; cofactor < table.size(); ++cofactor) {
        control.checkpoint({"finding B-splines", cofactor, table.size()});
        bool innermost = true;
        walk_nested_bsplines(table, cofactor, [&](const std::vector<Index>& x, const std::vector<Index>& y) {
            const TensorBSpline spline{factors.on_knots(Axis::x, x), factors.on_knots(Axis::y, y)};
            if (std::exchange(innermost, false)) {
                splines.push_back(spline);
            } else {
                outer.emplace_back(table.tree().hull(spline.box()).count, spline);
            }
        });
    }
    std::ranges::stable_sort(outer, {}, [](const auto& entry) { return entry.first; });
    for (const auto& [cells, spline] : outer) {
        splines.push_back(spline);
    }
    return splines;
}

}  // namespace tmesh
