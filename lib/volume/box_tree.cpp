#include "volume/box_tree.hpp"

#include <tuple>

namespace tmesh {

BoxTree::BoxTree(std::vector<Item> items) : items_(std::move(items)) {
    if (!items_.empty()) {
        build(0, to_index(items_.size()));
    }
}

void BoxTree::build(Index first, Index end) {
    constexpr Index leaf_size = 8;
    const std::size_t at = nodes_.size();
    Box hull = items_[first].box;
    Box lows{hull.low, hull.low};
    for (Index i = first; i < end; ++i) {
        hull = hull_of(hull, items_[i].box);
        lows = hull_of(lows, {items_[i].box.low, items_[i].box.low});
    }
    nodes_.push_back({hull, first, end, 0});
    if (end - first > leaf_size) {
        // Rectangles are sought within their plane, so the planes are parted first.
        const auto spread = [&](std::size_t axis) {
            const bool flat = items_[first].box.low[axis] == items_[first].box.high[axis];
            return std::pair(flat && lows.low[axis] < lows.high[axis], lows.high[axis] - lows.low[axis]);
        };
        const std::size_t axis =
            std::max({0U, 1U, 2U}, [&](std::size_t a, std::size_t b) { return spread(a) < spread(b); });
        const Index middle = first + (end - first) / 2;
        const auto key = [&](const Item& item) {
            return std::tuple(item.box.low[axis], item.box.low[(axis + 1) % 3]);
        };
        std::nth_element(items_.begin() + first, items_.begin() + middle, items_.begin() + end,
                         [&](const Item& a, const Item& b) { return key(a) < key(b); });
        build(first, middle);
        build(middle, end);
    }
    nodes_[at].next = to_index(nodes_.size());
}

BoxTree tree_of_boxes(std::span<const Box> boxes) {
    std::vector<BoxTree::Item> items;
    for (Index i = 0; i < boxes.size(); ++i) {
        items.push_back({boxes[i], i});
    }
    return BoxTree(std::move(items));
}

}  // namespace tmesh
