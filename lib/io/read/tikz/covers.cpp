#include "io/read/tikz/covers.hpp"

#include <tuple>

#include "io/read/allowance.hpp"

namespace tmesh::reading::tikz {
namespace {

/// The ranks of the values strictly inside the cover on one axis, as a half-open range.
std::pair<Index, Index> ranks_inside(const Cover& cover, Axis axis, const RankedStrokes& strokes) {
    const std::pair<Rational, Rational> ends =
        std::minmax({strokes.snapped(cover.box.low, axis), strokes.snapped(cover.box.high, axis)});
    const Index low = strokes.rank_of(ends.first);
    return {low < strokes.ranks() && strokes.value(low) == ends.first ? low + 1 : low,
            strokes.rank_of(ends.second)};
}

}  // namespace

std::optional<SourceLine> check_covers(std::span<const Cover> covers, std::span<const Run> runs,
                                       const RankedStrokes& strokes) {
    Allowance comparisons(200'000'000, "there are too many fills to tell whether they hide lines");
    std::optional<SourceLine> painted;
    for (const Cover& cover : covers) {
        const auto x = ranks_inside(cover, Axis::x, strokes);
        const auto y = ranks_inside(cover, Axis::y, strokes);
        // A fill of one cell of a tensor mesh has no value inside it.
        if ((painted && !cover.white) || (x.first >= x.second && y.first >= y.second)) {
            continue;
        }
        const std::span<const Run> earlier(runs.begin(),
                                           std::ranges::lower_bound(runs, cover.strokes, {}, &Run::stroke));
        comparisons.spend(earlier.size());
        const bool hides = std::ranges::any_of(earlier, [&](const Run& run) {
            const Line& line = run.line;
            const auto& [positions, ends] =
                line.orientation == Orientation::horizontal ? std::tie(y, x) : std::tie(x, y);
            return positions.first <= line.position && line.position < positions.second &&
                   line.to >= ends.first && line.from < ends.second;
        });
        if (hides && cover.white) {
            throw InputError("a white fill paints over earlier lines, and tmesh does not erase them",
                             cover.line);
        }
        painted = hides ? cover.line : painted;
    }
    return painted;
}

}  // namespace tmesh::reading::tikz
