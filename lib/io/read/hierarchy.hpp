// A dyadic hierarchy of tensor-product grids: its mesh, and its active B-splines.
#pragma once

#include <array>
#include <vector>

#include "io/read/knot_vector.hpp"
#include "io/read/region.hpp"

namespace tmesh::reading {

class Hierarchy {
public:
    /// boxes[k] holds blocks of level k inside the domain. On every coarser level, each cell that one
    /// touches is split. Each cell of the mesh is paid from `cells`.
    Hierarchy(Sketch& sketch, std::array<KnotVector, 2> knots, std::vector<std::vector<Block>> boxes,
              Allowance& cells);

    /// Adds the mesh to the sketch.
    void draw();

    /// Kraft's basis: the B-splines of each level whose support lies in that level's cells, but not wholly in
    /// split ones. Numbered as G+Smo does: by level, then y, then x. Their knots are paid from `knots`.
    [[nodiscard]] std::vector<ListedFunction> active_functions(Allowance& knots, SourceLine line);
    /// Their number, at the same price.
    [[nodiscard]] std::size_t count_active_functions(Allowance& knots) const;

private:
    Number knot(Axis axis, int level, Count index) {
        return knots_[static_cast<std::size_t>(axis)].knot(sketch_, level, index);
    }
    void for_each_active(Allowance& knots,
                         const std::function<void(int level, const Window& x, const Window& y)>& visit) const;
    [[nodiscard]] bool is_active(int level, const Block& support) const;
    /// All the cells of a level that are in the mesh or split, ordered as Region::blocks().
    [[nodiscard]] std::vector<Block> cells_of(int level) const;

    Sketch& sketch_;
    std::array<KnotVector, 2> knots_;
    /// By level. The last is empty.
    std::vector<Region> split_;
};

}  // namespace tmesh::reading
