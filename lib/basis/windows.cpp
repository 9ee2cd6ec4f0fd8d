#include "basis/windows.hpp"

#include <algorithm>
#include <boost/sort/pdqsort/pdqsort.hpp>
#include <tuple>

namespace tmesh {

std::vector<CellHull> growing_windows(const CellTree& tree, const Control& control) {
    const CellHull whole = tree.hull({0, 0, no_index, no_index});
    std::vector<CellHull> windows{whole};
    for (std::size_t side = 2; side * side < whole.count; side *= 2) {
        for (const Cell& cluster : tree.clusters(side * side)) {
            control.checkpoint();
            // Rings of neighbours follow the mesh where coordinates or knot numbers would not.
            CellHull window{0, cluster};
            for (std::size_t ring = 0; ring < side / 2; ++ring) {
                const Cell& box = window.box;
                window = tree.hull(
                    {std::max<Index>(box.x0, 1) - 1, std::max<Index>(box.y0, 1) - 1, box.x1 + 1, box.y1 + 1});
            }
            window.count = tree.hull(window.box).count;
            // Beside long cells many windows come out nearly as large as the mesh, and would repeat its work.
            if (2 * window.count <= whole.count) {
                windows.push_back(window);
            }
        }
    }
    std::ranges::sort(windows, {}, [](const CellHull& window) {
        return std::tuple(window.count, window.box.x0, window.box.y0, window.box.x1, window.box.y1);
    });
    windows.erase(std::unique(windows.begin(), windows.end(),
                              [](const CellHull& a, const CellHull& b) { return a.box == b.box; }),
                  windows.end());
    return windows;
}

WindowContents::WindowContents(const CofactorTable& table) : table_(table) {
    const Mesh& mesh = table.mesh();
    corners_.reserve(mesh.cells().size());
    for (const auto& [x0, y0, x1, y1] : mesh.cells()) {
        corners_.push_back({mesh.find_vertex(x0, y0), mesh.find_vertex(x0, y1), mesh.find_vertex(x1, y0),
                            mesh.find_vertex(x1, y1)});
    }
}

std::vector<Index> WindowContents::of(const Cell& box) const {
    const std::span<const Vertex> vertices = table_.mesh().vertices();
    std::vector<Index> corners;
    for (const Index cell : table_.tree().overlapping(box)) {
        for (const Index corner : corners_[cell]) {
            if (const Vertex& at = vertices[corner];
                box.x0 <= at.x && at.x <= box.x1 && box.y0 <= at.y && at.y <= box.y1) {
                corners.push_back(corner);
            }
        }
    }
    boost::sort::pdqsort_branchless(corners.begin(), corners.end());
    corners.erase(std::unique(corners.begin(), corners.end()), corners.end());
    std::vector<Index> found;
    found.reserve(corners.size());
    for (const Index vertex : corners) {
        for (Index cofactor = table_.first_at(vertex); cofactor < table_.first_at(vertex + 1); ++cofactor) {
            found.push_back(cofactor);
        }
    }
    return found;
}

}  // namespace tmesh
