#include "io/read/tikz/enclosed.hpp"

#include <algorithm>
#include <map>
#include <span>

namespace tmesh::reading::tikz {
namespace {

/// Sweeps upward. A cell opens between two neighbouring verticals that rise from a horizontal line.
template <class OnCell>
void sweep_cells(std::span<const Line> horizontals, std::span<const Line> by_position, Allowance& cells,
                 OnCell on_cell) {
    std::vector<Line> verticals(by_position.begin(), by_position.end());
    std::sort(verticals.begin(), verticals.end(),
              [](const Line& a, const Line& b) { return a.from < b.from; });
    std::map<Index, Index> tops;
    // By x0; y1 is how far both sides reach.
    std::map<Index, Cell> open;
    auto next = verticals.begin();
    for (const Line& floor : horizontals) {
        const Index y = floor.position;
        for (; next != verticals.end() && next->from <= y; ++next) {
            tops[next->position] = next->to;
        }
        for (auto at = open.lower_bound(floor.from); at != open.end() && at->first < floor.to;
             at = open.erase(at)) {
            if (const Cell& cell = at->second; cell.x1 <= floor.to && cell.y1 >= y) {
                on_cell(Cell{cell.x0, cell.y0, cell.x1, y});
            }
        }
        auto left = tops.end();
        for (auto at = tops.lower_bound(floor.from); at != tops.end() && at->first <= floor.to;) {
            if (at->second <= y) {
                at = tops.erase(at);
                continue;
            }
            if (left != tops.end()) {
                cells.spend(1);
                open.emplace(left->first,
                             Cell{left->first, y, at->first, std::min(left->second, at->second)});
            }
            left = at++;
        }
    }
}

}  // namespace

std::vector<Cell> enclosed_boxes(const LineSet& lines, Allowance& cells) {
    const std::span<const Line> horizontals = lines.all(Orientation::horizontal);
    const std::span<const Line> verticals = lines.all(Orientation::vertical);
    if (horizontals.size() < 2 || verticals.size() < 2) {
        return {};
    }
    const Cell bounds{verticals.front().position, horizontals.front().position, verticals.back().position,
                      horizontals.back().position};
    const auto spans = [](const Line& line, Index from, Index to) {
        return line.from <= from && to <= line.to;
    };
    const bool framed =
        bounds.x0 < bounds.x1 && bounds.y0 < bounds.y1 && spans(horizontals.front(), bounds.x0, bounds.x1) &&
        spans(horizontals.back(), bounds.x0, bounds.x1) && spans(verticals.front(), bounds.y0, bounds.y1) &&
        spans(verticals.back(), bounds.y0, bounds.y1);
    std::vector<Cell> boxes;
    sweep_cells(horizontals, verticals, cells, [&](const Cell& cell) {
        if (!framed) {
            boxes.push_back(cell);
        }
    });
    return framed ? std::vector<Cell>{bounds} : boxes;
}

}  // namespace tmesh::reading::tikz
