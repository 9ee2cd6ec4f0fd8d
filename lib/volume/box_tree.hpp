// Finds the boxes that meet a given one.
#pragma once

#include <algorithm>
#include <vector>

#include "tmesh/volume.hpp"

namespace tmesh {

/// The two axes other than this one, in their order.
constexpr std::array<std::size_t, 2> other_axes(std::size_t axis) {
    return {axis == 0 ? 1U : 0U, axis == 2 ? 1U : 2U};
}

inline Box common_part(const Box& a, const Box& b) {
    Box part{};
    for (std::size_t axis = 0; axis < 3; ++axis) {
        part.low[axis] = std::max(a.low[axis], b.low[axis]);
        part.high[axis] = std::min(a.high[axis], b.high[axis]);
    }
    return part;
}

inline Box hull_of(const Box& a, const Box& b) {
    Box hull{};
    for (std::size_t axis = 0; axis < 3; ++axis) {
        hull.low[axis] = std::min(a.low[axis], b.low[axis]);
        hull.high[axis] = std::max(a.high[axis], b.high[axis]);
    }
    return hull;
}

/// The box, pressed flat at a knot.
inline Box slice_of(Box box, std::size_t axis, Index knot) {
    box.low[axis] = box.high[axis] = knot;
    return box;
}

/// Across the axis, in units of knots.
inline std::uint64_t area_of(const Box& box, std::size_t axis) {
    const auto [u, v] = other_axes(axis);
    return std::uint64_t{box.high[u] - box.low[u]} * (box.high[v] - box.low[v]);
}

/// A tree of bounding boxes. The boxes may be flat, and may overlap.
class BoxTree {
public:
    struct Item {
        Box box;
        Index number;
    };

    BoxTree() = default;
    explicit BoxTree(std::vector<Item> items);

    /// Calls visit(item) for each that reaches into the query; on an axis where that is flat, touching is
    /// enough.
    template <class Visit>
    void for_each(const Box& query, Visit visit) const {
        for (std::size_t at = 0; at < nodes_.size();) {
            const Node& node = nodes_[at];
            if (!meets(query, node.hull)) {
                at = node.next;
                continue;
            }
            for (Index i = node.first; node.next == at + 1 && i < node.end; ++i) {
                if (meets(query, items_[i].box)) {
                    visit(items_[i]);
                }
            }
            ++at;
        }
    }

private:
    /// In preorder. `next` is the first node that is not a descendant.
    struct Node {
        Box hull;
        Index first;
        Index end;
        Index next;
    };

    static bool meets(const Box& query, const Box& box) {
        for (std::size_t axis = 0; axis < 3; ++axis) {
            const Index slack = query.low[axis] == query.high[axis] ? 1 : 0;
            if (box.low[axis] >= query.high[axis] + slack || box.high[axis] + slack <= query.low[axis]) {
                return false;
            }
        }
        return true;
    }

    void build(Index first, Index end);

    std::vector<Item> items_;
    std::vector<Node> nodes_;
};

BoxTree tree_of_boxes(std::span<const Box> boxes);

/// A tree for each axis, of the rectangles across it.
using PlaneTrees = std::array<BoxTree, 3>;

/// The items have a `box` and an `axis`.
template <class Flat>
PlaneTrees plane_trees(std::span<const Flat> rectangles) {
    std::array<std::vector<BoxTree::Item>, 3> items;
    for (Index i = 0; i < rectangles.size(); ++i) {
        items[rectangles[i].axis].push_back({rectangles[i].box, i});
    }
    return {BoxTree(std::move(items[0])), BoxTree(std::move(items[1])), BoxTree(std::move(items[2]))};
}

}  // namespace tmesh
