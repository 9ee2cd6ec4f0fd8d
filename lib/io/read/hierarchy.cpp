#include "io/read/hierarchy.hpp"

#include <algorithm>

namespace tmesh::reading {

Hierarchy::Hierarchy(Sketch& sketch, std::array<KnotVector, 2> knots, std::vector<std::vector<Block>> boxes,
                     Allowance& cells)
    : sketch_(sketch), knots_(std::move(knots)), split_(std::max<std::size_t>(boxes.size(), 1)) {
    constexpr std::size_t cells_gained_by_a_split = 3;
    cells.spend(static_cast<std::size_t>(knots_[0].spans(0)), static_cast<std::size_t>(knots_[1].spans(0)));
    for (std::size_t level = split_.size() - 1; level > 0; --level) {
        std::vector<Block> touched = std::move(boxes[level]);
        touched.insert(touched.end(), split_[level].blocks().begin(), split_[level].blocks().end());
        for (Block& block : touched) {
            block = block.parents();
        }
        split_[level - 1] = Region(touched, cells, cells_gained_by_a_split);
    }
}

void Hierarchy::draw() {
    for (const Orientation orientation : {Orientation::horizontal, Orientation::vertical}) {
        const KnotVector& positions = knots_[static_cast<std::size_t>(across(orientation))];
        const KnotVector& ends = knots_[static_cast<std::size_t>(along(orientation))];
        for (Count i = 0; i <= positions.spans(0); ++i) {
            sketch_.segment(orientation, knot(across(orientation), 0, i), knot(along(orientation), 0, 0),
                            knot(along(orientation), 0, ends.spans(0)), positions.multiplicity(0, i));
        }
    }
    for (int level = 1; level < std::ssize(split_); ++level) {
        for (const Block& block : cells_of(level)) {
            for (Count x = block.x0 + 1; x < block.x1; x += 2) {
                sketch_.segment(Orientation::vertical, knot(Axis::x, level, x),
                                knot(Axis::y, level, block.y0), knot(Axis::y, level, block.y1));
            }
            for (Count y = block.y0 + 1; y < block.y1; y += 2) {
                sketch_.segment(Orientation::horizontal, knot(Axis::y, level, y),
                                knot(Axis::x, level, block.x0), knot(Axis::x, level, block.x1));
            }
        }
    }
}

std::vector<Block> Hierarchy::cells_of(int level) const {
    if (level == 0) {
        return {{0, 0, knots_[0].spans(0), knots_[1].spans(0)}};
    }
    std::vector<Block> cells;
    for (const Block& block : split_[static_cast<std::size_t>(level - 1)].blocks()) {
        cells.push_back(block.children());
    }
    return cells;
}

bool Hierarchy::is_active(int level, const Block& support) const {
    const auto k = static_cast<std::size_t>(level);
    return (k == 0 || split_[k - 1].contains(support.parents())) && !split_[k].contains(support);
}

std::vector<ListedFunction> Hierarchy::active_functions(Allowance& knots, SourceLine line) {
    std::vector<ListedFunction> functions;
    for_each_active(knots, [&](int level, const Window& x, const Window& y) {
        functions.push_back({std::to_string(functions.size()),
                             {knots_[0].values(sketch_, level, x), knots_[1].values(sketch_, level, y)},
                             line});
    });
    return functions;
}

std::size_t Hierarchy::count_active_functions(Allowance& knots) const {
    std::size_t count = 0;
    for_each_active(knots, [&](int /*level*/, const Window& /*x*/, const Window& /*y*/) { ++count; });
    return count;
}

void Hierarchy::for_each_active(
    Allowance& knots, const std::function<void(int level, const Window& x, const Window& y)>& visit) const {
    const auto list_row = [&](int level, const std::vector<Window>& columns, const Window& y) {
        for (const Window& x : columns) {
            const auto [x0, x1] = knots_[0].support(level, x);
            const auto [y0, y1] = knots_[1].support(level, y);
            if (is_active(level, {x0, y0, x1, y1})) {
                knots.spend(x.size() + y.size());
                visit(level, x, y);
            }
        }
    };
    for (int level = 0; level < std::ssize(split_); ++level) {
        const std::vector<Block> cells = cells_of(level);
        for (auto block = cells.begin(); block != cells.end();) {
            const Block band = *block;
            std::vector<Window> columns;
            for (; block != cells.end() && block->y0 == band.y0; ++block) {
                for (Count x = block->x0; x < block->x1; ++x) {
                    for (Window& window : knots_[0].windows(level, x)) {
                        knots.require(columns.size(), window.size());
                        columns.push_back(std::move(window));
                    }
                }
            }
            for (Count y = band.y0; y < band.y1; ++y) {
                for (const Window& window : knots_[1].windows(level, y)) {
                    list_row(level, columns, window);
                }
            }
        }
    }
}

}  // namespace tmesh::reading
