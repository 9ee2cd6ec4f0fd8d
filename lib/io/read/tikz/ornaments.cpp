#include "io/read/tikz/ornaments.hpp"

#include <functional>

#include "io/read/tikz/skeleton.hpp"

namespace tmesh::reading::tikz {
namespace {

template <class Test>
LineSet lines_where(const std::vector<Run>& runs, Test test) {
    std::vector<Line> lines;
    for (const Run& run : runs) {
        if (test(run)) {
            lines.push_back(run.line);
        }
    }
    return LineSet(std::move(lines));
}

template <class Test>
LineSet ends_where(const LineSet& lines, Test test) {
    std::vector<Line> ends;
    for (const Line& line : lines.all()) {
        for (const Line& end : {across_at(line, line.from), across_at(line, line.to)}) {
            if (test(end)) {
                ends.push_back(end);
            }
        }
    }
    return LineSet(std::move(ends));
}

bool is_member(const Line& run, const LineSet& lines) {
    const std::span<const Line> found = lines.touching(run);
    return found.size() == 1 && found[0].from == run.from && found[0].to == run.to;
}

}  // namespace

std::vector<Rectangle> remove_markers(RankedStrokes& strokes, const Drawing& drawing,
                                      std::vector<Aside>& asides) {
    if (drawing.outlines.empty()) {
        return {};
    }
    Rectangle all = drawing.outlines.front().box;
    for (const Stroke& stroke : drawing.strokes) {
        all.include(stroke.from);
        all.include(stroke.to);
    }
    const LineSet lines =
        lines_where(strokes.runs, [&](const Run& run) { return !drawing.strokes[run.stroke].pen.arrow; });
    const LineSet ends = ends_where(lines, [](const Line& /*end*/) { return true; });
    // A cell shares a side with its neighbour, and on the sides of a whole mesh its lines end.
    const auto stands_alone = [&](const Run& side) {
        return is_member(side.line, lines) &&
               std::ranges::all_of(ends.touching(side.line), [&](const Line& end) {
                   return end.from == side.line.from || end.from == side.line.to;
               });
    };
    std::vector<Rectangle> markers;
    std::vector<bool> removed(drawing.strokes.size());
    for (const Figure& figure : drawing.outlines) {
        const auto is_small = [&](Axis axis) {
            return smallness * (figure.box.high.on(axis) - figure.box.low.on(axis)) <=
                   all.high.on(axis) - all.low.on(axis);
        };
        const auto slant = std::ranges::lower_bound(strokes.slants, figure.first);
        const auto run_from = [&](std::size_t stroke) {
            return std::ranges::lower_bound(strokes.runs, stroke, {}, &Run::stroke);
        };
        const bool has_slant = slant != strokes.slants.end() && *slant < figure.end;
        const auto is_marker = [&] {
            if (has_slant) {
                // A side that is off by a rounding error belongs to a cell.
                return !almost_constant_axis(drawing.strokes[*slant].from, drawing.strokes[*slant].to);
            }
            return run_from(figure.first) != run_from(figure.end) &&
                   std::all_of(run_from(figure.first), run_from(figure.end), stands_alone);
        };
        if (is_small(Axis::x) && is_small(Axis::y) && is_marker()) {
            markers.push_back(figure.box);
            asides.push_back({"a marker", drawing.strokes[figure.first].line});
            for (std::size_t stroke = figure.first; stroke < figure.end; ++stroke) {
                removed[stroke] = true;
            }
        }
    }
    std::erase_if(strokes.runs, [&](const Run& run) { return removed[run.stroke]; });
    std::erase_if(strokes.slants, [&](Index stroke) { return removed[stroke]; });
    return markers;
}

void remove_pointers(RankedStrokes& strokes, const Drawing& drawing, const Allowance& cells,
                     std::vector<Aside>& asides) {
    const auto is_arrow = [&](const Run& run) { return drawing.strokes[run.stroke].pen.arrow; };
    if (std::ranges::none_of(strokes.runs, is_arrow)) {
        return;
    }
    // Where no line has a loose end, all are the mesh.
    const LineSet all = lines_where(strokes.runs, [](const Run& /*run*/) { return true; });
    if (ends_where(all, [&](const Line& end) { return all.touching(end).empty(); }).all().empty()) {
        return;
    }
    const LineSet plain = lines_where(strokes.runs, std::not_fn(is_arrow));
    const LineSet loose = ends_where(plain, [&](const Line& end) { return plain.touching(end).empty(); });
    const LineSet mesh = skeleton_of(plain, cells).lines;
    std::erase_if(strokes.runs, [&](const Run& run) {
        const Line& line = run.line;
        if (!is_arrow(run) || !loose.touching(line).empty() ||
            (!mesh.touching(across_at(line, line.from)).empty() &&
             !mesh.touching(across_at(line, line.to)).empty())) {
            return false;
        }
        asides.push_back({"an arrow", drawing.strokes[run.stroke].line});
        return true;
    });
}

}  // namespace tmesh::reading::tikz
