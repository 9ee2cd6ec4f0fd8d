#include "io/read/tikz/line_set.hpp"

#include <algorithm>
#include <tuple>

namespace tmesh::reading::tikz {

LineSet::LineSet(std::vector<Line> runs) {
    std::sort(runs.begin(), runs.end(), [](const Line& a, const Line& b) {
        return std::tie(a.orientation, a.position, a.from) < std::tie(b.orientation, b.position, b.from);
    });
    for (const Line& run : runs) {
        if (!lines_.empty() && lines_.back().orientation == run.orientation &&
            lines_.back().position == run.position && run.from <= lines_.back().to) {
            lines_.back().to = std::max(lines_.back().to, run.to);
        } else {
            lines_.push_back(run);
        }
    }
}

std::span<const Line> LineSet::all(Orientation orientation) const {
    const auto middle = std::partition_point(lines_.begin(), lines_.end(), [](const Line& line) {
        return line.orientation == Orientation::horizontal;
    });
    return orientation == Orientation::horizontal ? std::span(lines_.begin(), middle)
                                                  : std::span(middle, lines_.end());
}

std::span<const Line> LineSet::touching(const Line& run) const {
    const auto first = std::partition_point(lines_.begin(), lines_.end(), [&](const Line& line) {
        return std::tie(line.orientation, line.position, line.to) <
               std::tie(run.orientation, run.position, run.from);
    });
    return {first, std::partition_point(first, lines_.end(), [&](const Line& line) {
                return std::tie(line.orientation, line.position, line.from) <=
                       std::tie(run.orientation, run.position, run.to);
            })};
}

bool LineSet::holds(Index x, Index y) const {
    return !touching({Orientation::horizontal, y, x, x}).empty() ||
           !touching({Orientation::vertical, x, y, y}).empty();
}

}  // namespace tmesh::reading::tikz
