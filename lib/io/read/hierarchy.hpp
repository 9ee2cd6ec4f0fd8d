// A dyadic hierarchy of tensor-product grids: its mesh, and its active B-splines.
#pragma once

#include <array>
#include <unordered_map>
#include <vector>

#include "io/read/region.hpp"
#include "io/read/sketch.hpp"

namespace tmesh::reading {

/// Level k halves each span k times. Indices count from the start of the domain, and are negative before it.
struct KnotVector {
    int degree;
    std::vector<Number> distinct{};
    std::vector<int> multiplicities{};
    /// How many distinct knots lie before the domain, and after it. None if it is clamped.
    Count before = 0;
    Count after = 0;
    /// Of the knots that halving adds.
    int new_multiplicity = 1;

    /// Of the domain.
    [[nodiscard]] Count spans(int level) const {
        return (std::ssize(distinct) - 1 - before - after) << level;
    }
    [[nodiscard]] int multiplicity(int level, Count index) const;
};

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
    /// The knots of a B-spline in one direction, as indices of distinct knots.
    using Window = std::vector<Count>;

    Number knot(Axis axis, int level, Count index);
    /// Those of the B-splines whose first cell in the domain starts at this knot.
    [[nodiscard]] std::vector<Window> windows(Axis axis, int level, Count index) const;
    void for_each_active(Allowance& knots,
                         const std::function<void(int level, const Window& x, const Window& y)>& visit) const;
    [[nodiscard]] bool is_active(int level, const Block& support) const;
    /// All the cells of a level that are in the mesh or split, ordered as Region::blocks().
    [[nodiscard]] std::vector<Block> cells_of(int level) const;

    Sketch& sketch_;
    std::array<KnotVector, 2> knots_;
    /// By level. The last is empty.
    std::vector<Region> split_;
    /// By axis, and by index on the deepest level that is allowed.
    std::array<std::unordered_map<Count, Number>, 2> numbers_;
};

}  // namespace tmesh::reading
