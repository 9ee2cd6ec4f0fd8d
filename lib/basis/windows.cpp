#include "basis/windows.hpp"

#include <algorithm>
#include <tuple>

namespace tmesh {

std::vector<Cell> growing_windows(const CellTree& tree, const Control& control) {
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
    std::vector<Cell> boxes;
    for (const CellHull& window : windows) {
        if (boxes.empty() || boxes.back() != window.box) {
            boxes.push_back(window.box);
        }
    }
    return boxes;
}

}  // namespace tmesh
