#include "io/read/volume_hierarchy.hpp"

#include <tuple>

#include "volume/box_tree.hpp"

namespace tmesh::reading {
namespace {

/// Whether the test holds for each cell of the box. It stops at the first that fails.
template <class Test>
bool all_cells(const LevelBox& box, Test test) {
    for (Count x = box.low[0]; x < box.high[0]; ++x) {
        for (Count y = box.low[1]; y < box.high[1]; ++y) {
            for (Count z = box.low[2]; z < box.high[2]; ++z) {
                if (!test(std::array{x, y, z})) {
                    return false;
                }
            }
        }
    }
    return true;
}

LevelBox parents_of(LevelBox box) {
    --box.level;
    for (std::size_t axis = 0; axis < 3; ++axis) {
        box.low[axis] /= 2;
        box.high[axis] = (box.high[axis] + 1) / 2;
    }
    return box;
}

}  // namespace

VolumeHierarchy::VolumeHierarchy(Sketch& numbers, std::array<KnotVector, 3> knots,
                                 std::span<const LevelBox> boxes, Allowance& cells)
    : numbers_(numbers), knots_(std::move(knots)) {
    constexpr std::size_t cells_gained_by_a_split = 7;
    cells.spend(static_cast<std::size_t>(knots_[0].spans(0) * knots_[1].spans(0)),
                static_cast<std::size_t>(knots_[2].spans(0)));
    Allowance visits(100'000'000, "the boxes overlap too often");
    for (LevelBox box : boxes) {
        split_.resize(std::max(split_.size(), static_cast<std::size_t>(box.level) + 1));
        while (box.level > 0) {
            box = parents_of(box);
            all_cells(box, [&](const Place& cell) {
                visits.spend(1);
                cells.spend(split_[static_cast<std::size_t>(box.level)].insert(cell).second
                                ? cells_gained_by_a_split
                                : 0);
                return true;
            });
        }
    }
}

void VolumeHierarchy::draw(VolumeSketch& volume) {
    const auto wall = [&](std::size_t axis, Count index, const LevelBox& box, int multiplicity) {
        const auto at = [&](std::size_t own, Count place) {
            return knots_[own].knot(numbers_, box.level, place);
        };
        const auto [u, v] = other_axes(axis);
        volume.wall(axis, at(axis, index),
                    {at(u, box.low[u]), at(v, box.low[v]), at(u, box.high[u]), at(v, box.high[v])},
                    multiplicity);
    };
    for (std::size_t axis = 0; axis < 3; ++axis) {
        for (Count index = 0; index <= knots_[axis].spans(0); ++index) {
            wall(axis, index, {0, {}, {knots_[0].spans(0), knots_[1].spans(0), knots_[2].spans(0)}},
                 knots_[axis].multiplicity(0, index));
        }
        for (int level = 1; level < std::ssize(split_); ++level) {
            for (const auto& [x, y, z] : split_[static_cast<std::size_t>(level - 1)]) {
                const LevelBox children{level, {2 * x, 2 * y, 2 * z}, {2 * x + 2, 2 * y + 2, 2 * z + 2}};
                wall(axis, children.low[axis] + 1, children, 1);
            }
        }
    }
}

std::vector<VolumeHierarchy::Place> VolumeHierarchy::cells_of(int level) const {
    std::vector<Place> cells;
    const auto add = [&](const Place& cell) {
        cells.push_back(cell);
        return true;
    };
    if (level == 0) {
        all_cells({0, {}, {knots_[0].spans(0), knots_[1].spans(0), knots_[2].spans(0)}}, add);
        return cells;
    }
    for (const auto& [x, y, z] : split_[static_cast<std::size_t>(level - 1)]) {
        all_cells({level, {2 * x, 2 * y, 2 * z}, {2 * x + 2, 2 * y + 2, 2 * z + 2}}, add);
    }
    return cells;
}

bool VolumeHierarchy::is_active(const LevelBox& support) const {
    const auto is_split = [&](const LevelBox& box) {
        return all_cells(box, [&](const Place& cell) {
            return split_[static_cast<std::size_t>(box.level)].contains(cell);
        });
    };
    return (support.level == 0 || is_split(parents_of(support))) && !is_split(support);
}

std::vector<VolumeFunction> VolumeHierarchy::active_functions(Allowance& knots, SourceLine line) {
    std::vector<VolumeFunction> functions;
    for (int level = 0; level < std::ssize(split_); ++level) {
        // By z, y and x.
        std::set<std::array<Window, 3>> found;
        for (const Place& cell : cells_of(level)) {
            const std::array windows{knots_[0].windows(level, cell[0]), knots_[1].windows(level, cell[1]),
                                     knots_[2].windows(level, cell[2])};
            all_cells({0, {}, {std::ssize(windows[0]), std::ssize(windows[1]), std::ssize(windows[2])}},
                      [&](const Place& choice) {
                          std::array<Window, 3> own;
                          LevelBox support{level, {}, {}};
                          for (std::size_t axis = 0; axis < 3; ++axis) {
                              own[2 - axis] = windows[axis][static_cast<std::size_t>(choice[axis])];
                              std::tie(support.low[axis], support.high[axis]) =
                                  knots_[axis].support(level, own[2 - axis]);
                          }
                          if (is_active(support)) {
                              knots.spend(own[0].size() + own[1].size() + own[2].size());
                              found.insert(std::move(own));
                          }
                          return true;
                      });
        }
        for (const auto& [z, y, x] : found) {
            functions.push_back({std::to_string(functions.size()),
                                 {knots_[0].values(numbers_, level, x), knots_[1].values(numbers_, level, y),
                                  knots_[2].values(numbers_, level, z)},
                                 line});
        }
    }
    return functions;
}

}  // namespace tmesh::reading
