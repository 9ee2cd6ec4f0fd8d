#include "io/read/tikz/drawing.hpp"

#include <fmt/format.h>

#include <map>
#include <tuple>

#include "io/read/sketch.hpp"
#include "io/read/snapping.hpp"
#include "io/read/text.hpp"
#include "io/read/tikz/enclosed.hpp"

namespace tmesh::reading::tikz {
namespace {

class DrawingReader {
public:
    DrawingReader(const Drawing& drawing, const Source& source, SourceLine line)
        : drawing_(drawing), source_(source), line_(line), sketch_(source, line) {}

    Patch read(Allowance& cells) {
        for (const Stroke& stroke : drawing_.strokes) {
            add(stroke);
            runs_after_.push_back(runs_.size());
        }
        rank_numbers();
        check_covers();

        sketch_.at_line(line_);
        const std::vector<Cell> boxes = enclosed_boxes(runs_, cells);
        if (boxes.empty()) {
            throw InputError("its lines do not enclose a rectangle" + sketch_.advice(), line_);
        }
        for (const Cell& box : boxes) {
            sketch_.box(by_rank_[box.x0], by_rank_[box.y0], by_rank_[box.x1], by_rank_[box.y1]);
        }
        Patch patch = sketch_.finish();
        if (patch.mesh.holes() > 0) {
            throw InputError("one of its faces is not a rectangle", line_);
        }
        for (const auto& [warning, line] : drawing_.warnings) {
            source_.note(line, "warning: " + warning);
        }
        return patch;
    }

private:
    /// One for each distinct value after snapping.
    Number number(const Rational& length, Axis axis) {
        const auto [entry, added] = written_.try_emplace(length / drawing_.unit.on(axis));
        if (added) {
            const Number fresh = sketch_.number(entry->first);
            entry->second = snapped_.try_emplace(sketch_.value(fresh), fresh).first->second;
        }
        return entry->second;
    }

    void add(const Stroke& stroke) {
        sketch_.at_line(stroke.line);
        const Number x0 = number(stroke.from.x, Axis::x);
        const Number y0 = number(stroke.from.y, Axis::y);
        const Number x1 = number(stroke.to.x, Axis::x);
        const Number y1 = number(stroke.to.y, Axis::y);
        if (x0.id != x1.id && y0.id != y1.id) {
            refuse_slant({sketch_.value(x0), sketch_.value(y0)}, {sketch_.value(x1), sketch_.value(y1)},
                         stroke.line);
        }
        const Orientation orientation = y0.id == y1.id ? Orientation::horizontal : Orientation::vertical;
        const auto [position, start, end] = y0.id == y1.id ? std::tuple(y0, x0, x1) : std::tuple(x0, y0, y1);
        const auto less = [&](Number a, Number b) { return sketch_.value(a) < sketch_.value(b); };
        std::pair<Number, Number> ends = std::minmax(start, end, less);
        if (stroke.clip) {
            const auto visible = [&](Axis axis) {
                return std::minmax(
                    {number(stroke.clip->low.on(axis), axis), number(stroke.clip->high.on(axis), axis)},
                    less);
            };
            const auto [low, high] = visible(across(orientation));
            const auto [first, last] = visible(along(orientation));
            ends = {std::max(ends.first, first, less), std::min(ends.second, last, less)};
            if (less(position, low) || less(high, position)) {
                return;
            }
        }
        if (less(ends.first, ends.second)) {
            sketch_.segment(orientation, position, ends.first, ends.second);
            runs_.push_back({orientation, position.id, ends.first.id, ends.second.id});
        }
    }

    [[noreturn]] static void refuse_slant(const Point& from, const Point& to, SourceLine line) {
        std::string cause =
            fmt::format("the line from ({}, {}) to ({}, {}) is neither horizontal nor vertical",
                        readable(from.x), readable(from.y), readable(to.x), readable(to.y));
        for (const auto& [axis, other] : {std::pair(Axis::x, Axis::y), std::pair(Axis::y, Axis::x)}) {
            if (abs(from.on(axis) - to.on(axis)) * 30 < abs(from.on(other) - to.on(other))) {
                cause += "; " + snap_advice(axis, std::min(from.on(axis), to.on(axis)),
                                            std::max(from.on(axis), to.on(axis)));
            }
        }
        throw InputError(cause, line);
    }

    /// From here on, runs hold ranks among the values, not numbers of the sketch.
    void rank_numbers() {
        std::vector<Index> rank_of(written_.size());
        for (const auto& entry : snapped_) {
            rank_of[entry.second.id] = to_index(by_rank_.size());
            by_rank_.push_back(entry.second);
        }
        for (Line& run : runs_) {
            run = {run.orientation, rank_of[run.position], rank_of[run.from], rank_of[run.to]};
        }
    }

    /// The ranks of the values strictly inside the cover on one axis, as a half-open range.
    [[nodiscard]] std::pair<Index, Index> ranks_inside(const Cover& cover, Axis axis) const {
        const auto value = [&](const Point& corner) {
            const Rational written = corner.on(axis) / drawing_.unit.on(axis);
            return source_.options.snap ? simplest_within(written, *source_.options.snap) : written;
        };
        const std::pair<Rational, Rational> ends = std::minmax({value(cover.box.low), value(cover.box.high)});
        const auto count = [&](auto test) {
            return static_cast<Index>(std::partition_point(by_rank_.begin(), by_rank_.end(), test) -
                                      by_rank_.begin());
        };
        return {count([&](Number n) { return sketch_.value(n) <= ends.first; }),
                count([&](Number n) { return sketch_.value(n) < ends.second; })};
    }

    /// White paint over a line is meant to erase it. Other paint is as a rule meant to mark cells.
    void check_covers() const {
        Allowance comparisons(200'000'000, "there are too many fills to tell whether they hide lines");
        bool warned = false;
        for (const Cover& cover : drawing_.covers) {
            const auto x = ranks_inside(cover, Axis::x);
            const auto y = ranks_inside(cover, Axis::y);
            // A fill of one cell of a tensor mesh has no value inside it.
            if (cover.strokes == 0 || (warned && !cover.white) ||
                (x.first >= x.second && y.first >= y.second)) {
                continue;
            }
            const std::span<const Line> earlier(runs_.data(), runs_after_[cover.strokes - 1]);
            comparisons.spend(earlier.size());
            const bool hides = std::any_of(earlier.begin(), earlier.end(), [&](const Line& run) {
                const auto& [positions, ends] =
                    run.orientation == Orientation::horizontal ? std::tie(y, x) : std::tie(x, y);
                return positions.first <= run.position && run.position < positions.second &&
                       run.to >= ends.first && run.from < ends.second;
            });
            if (hides && cover.white) {
                throw InputError("a white fill paints over earlier lines, and tmesh does not erase them",
                                 cover.line);
            }
            if (hides) {
                source_.note(cover.line, "warning: a fill paints over earlier lines, which still count");
                warned = true;
            }
        }
    }

    const Drawing& drawing_;
    const Source& source_;
    SourceLine line_;
    Sketch sketch_;
    std::map<Rational, Number> written_;
    std::map<Rational, Number> snapped_;
    std::vector<Number> by_rank_;
    std::vector<Line> runs_;
    /// For each stroke, the number of runs up to and including it.
    std::vector<std::size_t> runs_after_;
};

}  // namespace

Patch patch_of(const Drawing& drawing, const Source& source, SourceLine line, Allowance& cells) {
    return DrawingReader(drawing, source, line).read(cells);
}

}  // namespace tmesh::reading::tikz
