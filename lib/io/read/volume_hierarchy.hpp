// As io/read/hierarchy.hpp, in three variables.
#pragma once

#include <set>

#include "io/read/allowance.hpp"
#include "io/read/knot_vector.hpp"
#include "io/read/volume_sketch.hpp"

namespace tmesh::reading {

/// The cells of a level, from `low` to before `high`.
struct LevelBox {
    int level;
    std::array<Count, 3> low;
    std::array<Count, 3> high;
};

class VolumeHierarchy {
public:
    /// On every coarser level, each cell that a box touches is split. Each cell of the mesh is paid from
    /// `cells`.
    VolumeHierarchy(Sketch& numbers, std::array<KnotVector, 3> knots, std::span<const LevelBox> boxes,
                    Allowance& cells);

    void draw(VolumeSketch& volume);
    /// Numbered by level, then z, y and x. Their knots are paid from `knots`.
    [[nodiscard]] std::vector<VolumeFunction> active_functions(Allowance& knots, SourceLine line);

private:
    using Place = std::array<Count, 3>;

    /// Those that are in the mesh or split.
    [[nodiscard]] std::vector<Place> cells_of(int level) const;
    [[nodiscard]] bool is_active(const LevelBox& support) const;

    Sketch& numbers_;
    std::array<KnotVector, 3> knots_;
    /// By level. The last is empty.
    std::vector<std::set<Place>> split_{1};
};

}  // namespace tmesh::reading
