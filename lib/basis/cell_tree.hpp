// Finds the cells of a mesh that meet a rectangle.
#pragma once

#include <vector>

#include "tmesh/mesh.hpp"

namespace tmesh {

/// Whether the interiors meet.
inline bool boxes_overlap(const Cell& a, const Cell& b) {
    return a.x0 < b.x1 && b.x0 < a.x1 && a.y0 < b.y1 && b.y0 < a.y1;
}

/// Some cells, by their number and their bounding box.
struct CellHull {
    Index count = 0;
    Cell box{no_index, no_index, 0, 0};

    void add(const CellHull& other);
};

/// A k-d tree. A rectangle may reach beyond the last knots.
class CellTree {
public:
    explicit CellTree(Mesh mesh);

    /// The cells that overlap the rectangle, increasing.
    [[nodiscard]] std::vector<Index> overlapping(const Cell& box) const;
    /// The same cells, without visiting them all.
    [[nodiscard]] CellHull hull(const Cell& box) const;
    /// The bounding boxes of a partition into clusters of at most `size` cells, where size >= 4.
    [[nodiscard]] std::vector<Cell> clusters(std::size_t size) const;

private:
    /// In preorder, so its first child is the next node.
    struct Node {
        CellHull hull;
        Index first;  ///< Its cells start here in order_.
        Index next;   ///< The first node that is not a descendant.
    };

    CellHull build(Index first, Index count, Axis axis);
    /// Calls visit(first, hull) for runs of order_ that together are the cells overlapping the box.
    template <class Visit>
    void search(const Cell& box, Visit visit) const;

    Mesh mesh_;
    std::vector<Index> order_;
    std::vector<Node> nodes_;
};

}  // namespace tmesh
