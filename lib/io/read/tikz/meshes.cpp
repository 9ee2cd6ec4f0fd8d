#include "io/read/tikz/meshes.hpp"

#include <fmt/format.h>

#include <map>
#include <set>
#include <tuple>

#include "io/read/sketch.hpp"
#include "io/read/snapping.hpp"
#include "io/read/text.hpp"
#include "io/read/tikz/covers.hpp"
#include "io/read/tikz/enclosed.hpp"
#include "io/read/tikz/ornaments.hpp"
#include "io/read/tikz/skeleton.hpp"

namespace tmesh::reading::tikz {
namespace {

/// A connected part of the skeleton.
struct MeshPart {
    /// In the order of drawing.
    std::vector<Run> runs;
    LineSet lines;
    std::vector<Cell> boxes;
    Cell bounds{no_index, no_index, 0, 0};

    [[nodiscard]] bool is_one_cell() const { return lines.all().size() == 4; }
};

/// The line through `line` from one side of the box to the other.
Line chord_of(const Cell& box, const Line& line) {
    return line.orientation == Orientation::horizontal
               ? Line{line.orientation, line.position, box.x0, box.x1}
               : Line{line.orientation, line.position, box.y0, box.y1};
}

/// What lies of `line` in the closed box; `from` exceeds `to` if nothing does.
Line within(const Cell& box, const Line& line) {
    const Line chord = chord_of(box, line);
    const Line crossing = chord_of(box, across_at(line, line.from));
    const bool meets = crossing.from <= line.position && line.position <= crossing.to;
    return {line.orientation, line.position, meets ? std::max(line.from, chord.from) : no_index,
            std::min(line.to, chord.to)};
}

class MeshFinder {
public:
    MeshFinder(const Drawing& drawing, const Source& source, SourceLine line)
        : drawing_(drawing),
          source_(source),
          line_(line),
          strokes_(drawing, source.options.snap),
          asides_(drawing.asides),
          warnings_(drawing.warnings) {}

    std::vector<Patch> find(Allowance& cells) {
        const std::vector<Rectangle> markers = remove_markers(strokes_, drawing_, asides_);
        remove_pointers(strokes_, drawing_, cells, asides_);
        drawn_ = lines_of(strokes_.runs);
        skeleton_ = skeleton_of(drawn_, cells);
        share_out();
        check_slants();
        if (parts_.empty()) {
            throw InputError("its lines do not enclose a rectangle" + sketch_of(strokes_.runs).advice(),
                             line_);
        }
        check_paint(markers);
        for (MeshPart& part : parts_) {
            measure(part, cells);
        }
        remove_frames();
        for (const Run& piece : cut_off_) {
            place(piece);
        }
        check_curves();

        std::vector<Patch> patches;
        for (const MeshPart& part : parts_) {
            patches.push_back(patch_of(part));
        }
        report();
        return patches;
    }

private:
    static LineSet lines_of(const std::vector<Run>& runs) {
        std::vector<Line> lines(runs.size());
        std::ranges::transform(runs, lines.begin(), &Run::line);
        return LineSet(std::move(lines));
    }

    [[nodiscard]] const Stroke& stroke_of(const Run& run) const { return drawing_.strokes[run.stroke]; }

    [[nodiscard]] std::pair<Index, Index> ranks_of(const Point& point) const {
        return {strokes_.rank_of(strokes_.snapped(point, Axis::x)),
                strokes_.rank_of(strokes_.snapped(point, Axis::y))};
    }

    /// Gives each piece of a run to its part, or cuts it off.
    void share_out() {
        std::vector<Index> number(skeleton_.parts, no_index);
        for (const Run& run : strokes_.runs) {
            const auto piece = [&](Index from, Index to) {
                return Run{{run.line.orientation, run.line.position, from, to}, run.stroke};
            };
            Index reached = run.line.from;
            for (const Line& line : skeleton_.lines.touching(run.line)) {
                const Run kept = piece(std::max(line.from, run.line.from), std::min(line.to, run.line.to));
                if (kept.line.from == kept.line.to) {
                    continue;
                }
                if (reached < kept.line.from) {
                    cut_off_.push_back(piece(reached, kept.line.from));
                }
                reached = kept.line.to;
                Index& part = number[skeleton_.part_of[skeleton_.lines.index_of(line)]];
                if (part == no_index) {
                    part = to_index(parts_.size());
                    parts_.emplace_back();
                }
                parts_[part].runs.push_back(kept);
                comparisons_.spend(cost_of_piece);
                kept_.push_back(kept);
            }
            if (reached < run.line.to) {
                cut_off_.push_back(piece(reached, run.line.to));
            }
        }
    }

    void measure(MeshPart& part, Allowance& cells) const {
        part.lines = lines_of(part.runs);
        part.boxes = enclosed_boxes(part.lines, cells);
        const auto horizontals = part.lines.all(Orientation::horizontal);
        const auto verticals = part.lines.all(Orientation::vertical);
        part.bounds = {verticals.front().position, horizontals.front().position, verticals.back().position,
                       horizontals.back().position};
        Rational kept;
        Rational overhang;
        for (const Line& line : part.lines.all()) {
            kept += strokes_.length(line);
            const Line& whole = drawn_.touching(line).front();
            if (skeleton_.lines.touching(whole).size() == 1) {
                overhang += strokes_.length(whole) - strokes_.length(line);
            }
        }
        if (overhang > kept) {
            throw InputError("its lines reach far beyond the rectangles that they enclose",
                             stroke_of(part.runs.front()).line);
        }
    }

    [[nodiscard]] Rational width(const MeshPart& part, Orientation orientation) const {
        return strokes_.length(chord_of(part.bounds, {orientation, 0, 0, 0}));
    }

    /// The first stretch of the line that has a length and lies in the part's domain.
    std::optional<Line> inside(const MeshPart& part, const Line& line) {
        comparisons_.spend(1);
        if (const Line stretch = within(part.bounds, line); stretch.from >= stretch.to) {
            return std::nullopt;
        }
        comparisons_.spend(part.boxes.size());
        for (const Cell& box : part.boxes) {
            if (const Line stretch = within(box, line); stretch.from < stretch.to) {
                return stretch;
            }
        }
        return std::nullopt;
    }

    /// A part may lie in another only if that is a rectangle which it almost fills.
    void remove_frames() {
        std::vector<MeshPart> meshes;
        std::vector<bool> is_frame(parts_.size());
        for (std::size_t outer = 0; outer < parts_.size(); ++outer) {
            MeshPart content;
            for (const MeshPart& inner : parts_) {
                if (&inner != &parts_[outer] && inside(parts_[outer], inner.runs.front().line)) {
                    const Cell& box = content.bounds;
                    content.bounds = {std::min(box.x0, inner.bounds.x0), std::min(box.y0, inner.bounds.y0),
                                      std::max(box.x1, inner.bounds.x1), std::max(box.y1, inner.bounds.y1)};
                    content.runs.push_back(inner.runs.front());
                    is_frame[outer] = is_frame[outer] || !inner.is_one_cell();
                }
            }
            const auto fills = [&](Orientation orientation) {
                return 5 * width(content, orientation) >= 3 * width(parts_[outer], orientation);
            };
            if (!content.runs.empty() && !(is_frame[outer] && parts_[outer].is_one_cell() &&
                                           fills(Orientation::horizontal) && fills(Orientation::vertical))) {
                throw InputError("these lines lie inside the mesh, but are not joined to it" +
                                     sketch_of(strokes_.runs).advice(),
                                 stroke_of(content.runs.front()).line);
            }
        }
        for (std::size_t i = 0; i < parts_.size(); ++i) {
            if (is_frame[i]) {
                asides_.push_back({"a frame", stroke_of(parts_[i].runs.front()).line});
            } else {
                meshes.push_back(std::move(parts_[i]));
            }
        }
        parts_ = std::move(meshes);
    }

    /// Outside the domains a piece is left out. Inside one it goes to the builder, which names what is wrong
    /// with it.
    void place(const Run& piece) {
        const Line& whole = drawn_.touching(piece.line).front();
        const bool goes_on = !skeleton_.lines.touching(whole).empty();
        for (MeshPart& part : parts_) {
            const std::optional<Line> stretch = inside(part, piece.line);
            if (!stretch) {
                continue;
            }
            const auto sticks_out = [&](Index end, Index beyond) {
                return end != beyond && !inside(part, {whole.orientation, whole.position,
                                                       std::min(end, beyond), std::max(end, beyond)});
            };
            if (goes_on || smallness * strokes_.length(whole) > width(part, whole.orientation) ||
                !(sticks_out(whole.from, stretch->from) || sticks_out(stretch->to, whole.to))) {
                part.runs.push_back({*stretch, piece.stroke});
            } else {
                asides_.push_back({"a tick", stroke_of(piece).line});
            }
            return;
        }
        check_gap(whole, piece);
        asides_.push_back({goes_on ? "the part of a line outside the mesh" : "a line outside the mesh",
                           stroke_of(piece).line});
        if (goes_on) {
            for (const Index end : {whole.from, whole.to}) {
                if (skeleton_.lines.touching(across_at(whole, end)).empty()) {
                    free_ends_.insert(point_on(whole, end));
                }
            }
        }
    }

    static std::pair<Index, Index> point_on(const Line& line, Index at) {
        return line.orientation == Orientation::horizontal ? std::pair(at, line.position)
                                                           : std::pair(line.position, at);
    }

    /// A line that stops just short of another was meant to close a cell.
    void check_gap(const Line& whole, const Run& piece) {
        constexpr int closeness = 200;
        const Rational size = width(parts_.front(), whole.orientation);
        for (const bool upward : {false, true}) {
            const Index end = upward ? whole.to : whole.from;
            for (Index at = end; upward ? ++at < strokes_.ranks() : at-- > 0;) {
                const Line gap{whole.orientation, whole.position, std::min(at, end), std::max(at, end)};
                comparisons_.spend(cost_of_piece);
                if (closeness * strokes_.length(gap) >= size) {
                    break;
                }
                if (const auto [x, y] = point_on(whole, at); drawn_.holds(x, y)) {
                    throw InputError("the line stops just short of another; " +
                                         snap_advice(along(whole.orientation), strokes_.value(gap.from),
                                                     strokes_.value(gap.to), source_, line_),
                                     stroke_of(piece).line);
                }
            }
        }
    }

    /// One that is almost straight, or joins two lines of the mesh and looks like them, is more likely a
    /// mistake.
    void check_slants() {
        std::set<std::pair<std::string_view, bool>> pens;
        for (const Run& run : kept_) {
            pens.emplace(stroke_of(run).pen.colour, stroke_of(run).pen.auxiliary);
        }
        for (const Index slant : strokes_.slants) {
            const Stroke& stroke = drawing_.strokes[slant];
            if (stroke.pen.arrow) {
                asides_.push_back({"an arrow", stroke.line});
                continue;
            }
            const auto [x0, y0] = ranks_of(stroke.from);
            const auto [x1, y1] = ranks_of(stroke.to);
            const Point from{strokes_.value(x0), strokes_.value(y0)};
            const Point to{strokes_.value(x1), strokes_.value(y1)};
            const std::optional<Axis> axis = almost_constant_axis(from, to);
            if (axis || parts_.empty() ||
                (pens.contains({stroke.pen.colour, stroke.pen.auxiliary}) && drawn_.holds(x0, y0) &&
                 drawn_.holds(x1, y1))) {
                throw InputError(
                    fmt::format(
                        "the line from ({}, {}) to ({}, {}) is neither horizontal nor vertical{}",
                        readable(from.x), readable(from.y), readable(to.x), readable(to.y),
                        axis ? "; " + snap_advice(*axis, std::min(from.on(*axis), to.on(*axis)),
                                                  std::max(from.on(*axis), to.on(*axis)), source_, line_)
                             : ""),
                    stroke.line);
            }
            asides_.push_back({"a slanted line", stroke.line, {stroke.from, stroke.to}});
        }
    }

    void check_curves() const {
        for (const Aside& aside : asides_) {
            if (std::ranges::any_of(aside.ends,
                                    [&](const Point& end) { return free_ends_.contains(ranks_of(end)); })) {
                throw InputError(
                    fmt::format("{} goes on from a line of the mesh, and may be a side of the domain",
                                aside.what),
                    aside.line);
            }
        }
    }

    void check_paint(const std::vector<Rectangle>& markers) {
        const auto key = [](const Rectangle& box) {
            return std::tie(box.low.x, box.low.y, box.high.x, box.high.y);
        };
        std::set<decltype(key(markers.front()))> of_markers;
        std::ranges::transform(markers, std::inserter(of_markers, of_markers.end()), key);
        std::vector<Cover> covers = drawing_.covers;
        std::erase_if(covers, [&](const Cover& cover) { return of_markers.contains(key(cover.box)); });
        if (const std::optional<SourceLine> painted = check_covers(covers, kept_, strokes_)) {
            warnings_.emplace("a fill paints over earlier lines, which still count", *painted);
        }
        for (const Run& run : kept_) {
            const Stroke& stroke = stroke_of(run);
            if (stroke.pen.auxiliary) {
                warnings_.emplace("dashed, dotted and help lines count as lines of the mesh", stroke.line);
            }
            if (stroke.pen.arrow) {
                warnings_.emplace("an arrow counts as a line of the mesh", stroke.line);
            }
        }
    }

    [[nodiscard]] Sketch sketch_of(const std::vector<Run>& runs, std::span<const Cell> boxes = {}) const {
        Sketch sketch(source_, line_);
        std::map<Index, Number> numbers;
        const auto number = [&](Index rank) {
            const auto [entry, added] = numbers.try_emplace(rank);
            return entry->second = added ? sketch.derived(strokes_.value(rank)) : entry->second;
        };
        for (const Run& run : runs) {
            const Stroke& stroke = stroke_of(run);
            sketch.at_line(stroke.line);
            // Only for the report of what was snapped.
            if (source_.options.snap) {
                for (const Point* end : {&stroke.from, &stroke.to}) {
                    sketch.number(strokes_.written(*end, Axis::x));
                    sketch.number(strokes_.written(*end, Axis::y));
                }
            }
            sketch.segment(run.line.orientation, number(run.line.position), number(run.line.from),
                           number(run.line.to));
        }
        sketch.at_line(line_);
        for (const Cell& box : boxes) {
            sketch.box(number(box.x0), number(box.y0), number(box.x1), number(box.y1));
        }
        return sketch;
    }

    [[nodiscard]] Patch patch_of(const MeshPart& part) const {
        const Sketch sketch = sketch_of(part.runs, part.boxes);
        if (part.boxes.empty()) {
            throw InputError("its lines do not enclose a rectangle" + sketch.advice(), line_);
        }
        Patch patch = sketch.finish();
        if (patch.mesh.holes() > 0) {
            throw InputError("one of its faces is not a rectangle", line_);
        }
        return patch;
    }

    void report() const {
        std::map<std::pair<SourceLine, std::string>, std::size_t> notes;
        for (const Aside& aside : asides_) {
            ++notes[{aside.line, fmt::format("left out {}", aside.what)}];
        }
        for (const auto& [warning, line] : warnings_) {
            ++notes[{line, "warning: " + warning}];
        }
        for (const auto& [note, count] : notes) {
            source_.note(note.first,
                         count == 1 ? note.second : fmt::format("{} ({} times)", note.second, count));
        }
    }

    static constexpr std::size_t cost_of_piece = 40;

    const Drawing& drawing_;
    const Source& source_;
    SourceLine line_;
    RankedStrokes strokes_;
    std::vector<Aside> asides_;
    std::map<std::string, SourceLine> warnings_;
    Allowance comparisons_{400'000'000, "there are too many strokes to tell which are part of a mesh"};

    LineSet drawn_;
    Skeleton skeleton_;
    std::vector<MeshPart> parts_;
    /// The pieces of runs that are in the skeleton, and those that are not.
    std::vector<Run> kept_;
    std::vector<Run> cut_off_;
    /// Of the lines of a mesh that overhang it.
    std::set<std::pair<Index, Index>> free_ends_;
};

}  // namespace

std::vector<Patch> patches_of(const Drawing& drawing, const Source& source, SourceLine line,
                              Allowance& cells) {
    return MeshFinder(drawing, source, line).find(cells);
}

}  // namespace tmesh::reading::tikz
