#include "basis/cell_tree.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace tmesh {
namespace {

constexpr Index leaf_cells = 4;

bool box_holds(const Cell& outer, const Cell& inner) {
    return outer.x0 <= inner.x0 && inner.x1 <= outer.x1 && outer.y0 <= inner.y0 && inner.y1 <= outer.y1;
}

}  // namespace

void CellHull::add(const CellHull& other) {
    count += other.count;
    box = {std::min(box.x0, other.box.x0), std::min(box.y0, other.box.y0), std::max(box.x1, other.box.x1),
           std::max(box.y1, other.box.y1)};
}

CellTree::CellTree(Mesh mesh) : mesh_(std::move(mesh)), order_(mesh_.cells().size()) {
    std::iota(order_.begin(), order_.end(), 0);
    build(0, to_index(order_.size()), Axis::x);
}

CellHull CellTree::build(Index first, Index count, Axis axis) {
    const std::span<const Cell> cells = mesh_.cells();
    const std::span<Index> own = std::span(order_).subspan(first, count);
    const std::size_t node = nodes_.size();
    nodes_.emplace_back();
    CellHull hull;
    if (count <= leaf_cells) {
        for (const Index cell : own) {
            hull.add({1, cells[cell]});
        }
    } else {
        const Index half = count / 2;
        std::ranges::nth_element(own, own.begin() + half, {}, [&](Index i) {
            return std::pair(axis == Axis::x ? cells[i].x0 + cells[i].x1 : cells[i].y0 + cells[i].y1, i);
        });
        const Axis other = axis == Axis::x ? Axis::y : Axis::x;
        hull = build(first, half, other);
        hull.add(build(first + half, count - half, other));
    }
    nodes_[node] = {hull, first, to_index(nodes_.size())};
    return hull;
}

template <class Visit>
void CellTree::search(const Cell& box, Visit visit) const {
    const std::span<const Cell> cells = mesh_.cells();
    for (Index i = 0; i < nodes_.size();) {
        const Node& node = nodes_[i];
        i = i + 1;
        if (!boxes_overlap(box, node.hull.box)) {
            i = node.next;
        } else if (box_holds(box, node.hull.box)) {
            visit(node.first, node.hull);
            i = node.next;
        } else if (node.hull.count <= leaf_cells) {
            for (Index k = node.first; k < node.first + node.hull.count; ++k) {
                if (boxes_overlap(box, cells[order_[k]])) {
                    visit(k, CellHull{1, cells[order_[k]]});
                }
            }
        }
    }
}

std::vector<Index> CellTree::overlapping(const Cell& box) const {
    std::vector<Index> found;
    search(box, [&](Index first, const CellHull& run) {
        found.insert(found.end(), order_.begin() + first, order_.begin() + first + run.count);
    });
    std::ranges::sort(found);
    return found;
}

CellHull CellTree::hull(const Cell& box) const {
    CellHull found;
    search(box, [&](Index /*first*/, const CellHull& run) { found.add(run); });
    return found;
}

std::vector<Cell> CellTree::clusters(std::size_t size) const {
    std::vector<Cell> boxes;
    for (Index i = 0; i < nodes_.size();) {
        if (nodes_[i].hull.count <= size) {
            boxes.push_back(nodes_[i].hull.box);
            i = nodes_[i].next;
        } else {
            ++i;
        }
    }
    return boxes;
}

}  // namespace tmesh
