#include "io/read/sketch.hpp"

#include <fmt/format.h>

#include <bit>
#include <map>
#include <set>
#include <utility>

#include "basis/cell_tree.hpp"
#include "io/read/snapping.hpp"
#include "io/read/text.hpp"
#include "tmesh/function_mesh.hpp"

namespace tmesh::reading {
namespace {

std::size_t slot_of(Axis axis) {
    return static_cast<std::size_t>(axis);
}

}  // namespace

Sketch::Sketch(const Source& source, SourceLine first_line)
    : source_(source), first_line_(first_line), line_(first_line) {
    builder_.at_line(first_line);
}

void Sketch::at_line(SourceLine line) {
    line_ = line;
    builder_.at_line(line);
}

Sketch::Entry Sketch::snapped(const Rational& value) {
    Entry entry{source_.options.snap ? simplest_within(value, *source_.options.snap) : value, {}};
    entry.moved = entry.value != value;
    if (entry.moved) {
        moves_.push_back({value, entry.value, line_});
    }
    return entry;
}

Number Sketch::add(Entry entry) {
    entries_.push_back(std::move(entry));
    return {to_index(entries_.size() - 1)};
}

Number Sketch::number(const Rational& value) {
    Entry entry = snapped(value);
    entry.coordinate = builder_.coordinate(entry.value);
    return add(std::move(entry));
}

Number Sketch::derived(const Rational& value) {
    return add({value, builder_.coordinate(value)});
}

Number Sketch::looked_up(std::string_view word) {
    if (const auto known = words_.find(word); known != words_.end()) {
        return known->second;
    }
    return words_.emplace(word, number(parse_number(word))).first->second;
}

Number Sketch::number(std::string_view word) {
    if (word.size() > sizeof(std::uint64_t)) {
        return looked_up(word);
    }
    // Decoded text has no zero byte, so words of different lengths differ here too.
    std::uint64_t key = 0;
    for (const char c : word) {
        key = key << 8 | static_cast<unsigned char>(c);
    }
    if (recent_.size() <= 4 * words_.size()) {
        recent_.assign(std::bit_ceil(8 * words_.size() + 8), {});
    }
    constexpr std::uint64_t golden_ratio = 0x9E3779B97F4A7C15;
    RecentWord& recent = recent_[key * golden_ratio >> (64 - std::countr_zero(recent_.size()))];
    if (recent.key != key || key == 0) {
        recent = {key, looked_up(word)};
    }
    return recent.number;
}

Number Sketch::number_or_name(std::string_view word, std::optional<Axis> axis) {
    if (word.empty() || !is_letter(word.front())) {
        return number(word);
    }
    const auto known = names_.find(word);
    if (known == names_.end()) {
        throw InputError(fmt::format("{} is neither a number nor a defined name", in_quotes(word)));
    }
    if (axis && known->second.axis != axis && !std::exchange(warned_of_axis_, true)) {
        source_.note(line_,
                     fmt::format("warning: {} is a name for {}, but stands for {} here", in_quotes(word),
                                 axis == Axis::x ? 'y' : 'x', axis == Axis::x ? 'x' : 'y'));
    }
    return known->second.number;
}

void Sketch::define(Axis axis, std::string_view name, const Rational& value) {
    Entry entry = snapped(value);
    entry.coordinate = builder_.coordinate(axis, std::string(name), entry.value);
    names_.emplace(name, Named{add(std::move(entry)), axis});
}

bool Sketch::collapses(Number a, Number b) {
    const bool equal = !moves_.empty() && a.id != b.id && (entries_[a.id].moved || entries_[b.id].moved) &&
                       value(a) == value(b);
    dropped_ += equal ? 1 : 0;
    return equal;
}

void Sketch::box(Number x0, Number y0, Number x1, Number y1) {
    has_lines_ = true;
    if (collapses(x0, x1) || collapses(y0, y1)) {
        return;
    }
    const auto side = [&](Number number, Axis axis) {
        entries_[number.id].position[slot_of(axis)] = true;
        return entries_[number.id].coordinate;
    };
    builder_.box(side(x0, Axis::x), side(y0, Axis::y), side(x1, Axis::x), side(y1, Axis::y));
}

void Sketch::segment(Orientation orientation, Number position, Number from, Number to, int multiplicity) {
    has_lines_ = true;
    if (collapses(from, to)) {
        return;
    }
    entries_[position.id].position[slot_of(across(orientation))] = true;
    entries_[from.id].end[slot_of(along(orientation))] = true;
    entries_[to.id].end[slot_of(along(orientation))] = true;
    builder_.segment(orientation, entries_[position.id].coordinate, entries_[from.id].coordinate,
                     entries_[to.id].coordinate, multiplicity);
}

void Sketch::lower(const std::array<Number, 4>& box, int by) {
    if (!collapses(box[0], box[2]) && !collapses(box[1], box[3])) {
        lowered_.push_back({box, by, line_});
    }
}

std::vector<int> Sketch::lowering_of(const Mesh& mesh) const {
    if (lowered_.empty()) {
        return {};
    }
    const CellTree tree(mesh);
    std::vector<int> lowering(mesh.cells().size());
    for (const Lowered& own : lowered_) {
        // The knots within the box, and those just around it.
        const auto range = [&](Axis axis, bool around) {
            const std::span<const Rational> knots = mesh.knots(axis);
            const auto [low, high] =
                std::minmax(value(own.box[slot_of(axis)]), value(own.box[slot_of(axis) + 2]));
            const auto first = around ? std::upper_bound(knots.begin() + 1, knots.end(), low) - 1
                                      : std::ranges::lower_bound(knots, low);
            const auto last = around ? std::ranges::lower_bound(knots, high)
                                     : std::upper_bound(knots.begin() + 1, knots.end(), high) - 1;
            return std::pair(static_cast<Index>(first - knots.begin()),
                             static_cast<Index>(last - knots.begin()));
        };
        const auto box = [&](bool around) {
            return Cell{range(Axis::x, around).first, range(Axis::y, around).first,
                        range(Axis::x, around).second, range(Axis::y, around).second};
        };
        const Cell inner = box(false);
        const CellHull hull = tree.hull(box(true));
        if (hull.count == 0 || hull.box.x0 < inner.x0 || hull.box.y0 < inner.y0 || hull.box.x1 > inner.x1 ||
            hull.box.y1 > inner.y1) {
            throw InputError(hull.count == 0 ? "the box of `lower` holds no cell"
                                             : "the box of `lower` cuts through a cell" + advice(),
                             own.line);
        }
        for (const Index cell : tree.overlapping(inner)) {
            lowering[cell] = std::max(lowering[cell], own.by);
        }
    }
    return lowering;
}

std::vector<Rational> Sketch::function_knots(const std::string& id, std::span<const Number> numbers,
                                             char axis, int degree, SourceLine line) const {
    const auto refuse = [&](const std::string& cause) {
        throw InputError(fmt::format("the {} knots of function {} {}", axis, in_quotes(id), cause), line);
    };
    if (std::cmp_not_equal(numbers.size(), degree + 2)) {
        refuse(fmt::format("number {}, but degree {} takes {}", numbers.size(), degree, degree + 2));
    }
    std::vector<Rational> values;
    values.reserve(numbers.size());
    for (const Number number : numbers) {
        values.push_back(value(number));
    }
    if (!std::is_sorted(values.begin(), values.end())) {
        refuse("are out of order");
    }
    if (values.front() == values.back()) {
        refuse(moves_.empty() ? "are all equal" : "are all equal after snapping");
    }
    return values;
}

ListedFunction Sketch::function(std::string id, std::span<const Number> x, std::span<const Number> y,
                                Degree degree, SourceLine line) const {
    BSpline spline{function_knots(id, x, 'x', degree.x, line), function_knots(id, y, 'y', degree.y, line)};
    return {std::move(id), std::move(spline), line};
}

void Sketch::report_moves() const {
    constexpr std::size_t most_listed = 50;
    std::set<Rational> seen;
    for (const Move& move : moves_) {
        if (seen.insert(move.from).second && seen.size() <= most_listed) {
            source_.note(move.line, fmt::format("snapped {} to {}", readable(move.from),
                                                denominator(move.to) < 1'000'000'000 ? to_string(move.to)
                                                                                     : readable(move.to)));
        }
    }
    if (seen.size() > most_listed) {
        source_.note(first_line_, fmt::format("snapped {} more coordinates; `tmesh convert` shows the result",
                                              seen.size() - most_listed));
    }
    if (dropped_ > 0) {
        source_.note(first_line_,
                     fmt::format("snapping shrank {} of the segments and boxes to nothing", dropped_));
    }
}

bool Sketch::merges_values() const {
    std::map<Rational, const Rational*> origins;
    const auto is_second_origin = [&](const Rational& from, const Rational& to) {
        return *origins.emplace(to, &from).first->second != from;
    };
    return std::ranges::any_of(moves_,
                               [&](const Move& move) { return is_second_origin(move.from, move.to); }) ||
           (!moves_.empty() && std::ranges::any_of(entries_, [&](const Entry& entry) {
               return !entry.moved && origins.contains(entry.value);
           }));
}

/// Of the values that almost coincide, a pair with a loose end, else one that is very close.
std::string Sketch::advice() const {
    constexpr long loose_end_bits = 5;
    constexpr long close_bits = 9;
    for (const bool loose_end : {true, false}) {
        for (const Axis axis : {Axis::x, Axis::y}) {
            std::map<Rational, bool> has_line;
            for (const Entry& entry : entries_) {
                if (entry.position[slot_of(axis)] || entry.end[slot_of(axis)]) {
                    has_line[entry.value] |= entry.position[slot_of(axis)];
                }
            }
            std::vector<Rational> values;
            values.reserve(has_line.size());
            for (const auto& entry : has_line) {
                values.push_back(entry.first);
            }
            const std::vector<Index> tight = tight_gaps(values, loose_end ? loose_end_bits : close_bits);
            std::optional<Index> closest;
            for (Index i = 0; i + 1 < values.size(); ++i) {
                const bool fits = loose_end ? has_line[values[i]] != has_line[values[i + 1]] : true;
                // Where both have a line, one unit of a short decimal is more likely a narrow cell.
                if (fits &&
                    (std::ranges::binary_search(tight, i) ||
                     (differ_in_last_digit(values[i], values[i + 1]) &&
                      (loose_end || 1000 * (values[i + 1] - values[i]) < values.back() - values.front())))) {
                    closest = closest && values[*closest + 1] - values[*closest] <= values[i + 1] - values[i]
                                  ? closest
                                  : i;
                }
            }
            if (closest) {
                return "; " + snap_advice(axis, values[*closest], values[*closest + 1], source_, first_line_);
            }
        }
    }
    return {};
}

/// A function's knot may have another last digit than the line that it stands for.
void Sketch::report_stray_knots(const Patch& patch) const {
    for (const ListedFunction& function :
         patch.functions ? std::span(*patch.functions) : std::span<const ListedFunction>()) {
        for (const Axis axis : {Axis::x, Axis::y}) {
            const std::span<const Rational> lines = patch.mesh.knots(axis);
            for (const Rational& knot : axis == Axis::x ? function.spline.x : function.spline.y) {
                const auto above = std::ranges::lower_bound(lines, knot);
                if (above != lines.end() && *above == knot) {
                    continue;
                }
                const bool is_below = above != lines.end() && differ_in_last_digit(knot, *above);
                if (is_below || (above != lines.begin() && differ_in_last_digit(*std::prev(above), knot))) {
                    source_.note(function.line,
                                 fmt::format("warning: function {} has a knot beside a line of the mesh; {}",
                                             in_quotes(function.id),
                                             snap_advice(axis, is_below ? knot : *std::prev(above),
                                                         is_below ? *above : knot, source_, first_line_)));
                    return;
                }
            }
        }
    }
}

Patch Sketch::finish(std::optional<std::vector<ListedFunction>> functions) const {
    report_moves();
    const bool implied = !has_lines_ && functions && !functions->empty();
    const auto build = [&] {
        try {
            return implied ? implied_mesh(*functions) : builder_.build();
        } catch (const InputError& error) {
            throw InputError(error.cause() + advice(), error.line() != 0 ? error.line() : first_line_);
        }
    };
    Patch patch{.mesh = build(), .line = first_line_, .snap_merges = merges_values()};
    patch.lowering = lowering_of(patch.mesh);
    if (!moves_.empty()) {
        // parse_patches() puts the real one here.
        patch.unsnapped = [] { return std::optional<Mesh>(); };
    }
    if (source_.options.functions) {
        patch.functions = std::move(functions);
    }
    if (source_.options.on_note) {
        if (implied) {
            source_.note(
                first_line_,
                fmt::format("there are no lines, so the mesh is that of the functions' knots, with {} cells",
                            patch.mesh.cells().size()));
        }
        for (const std::string& warning : coincidence_warnings(patch.mesh, source_, first_line_)) {
            source_.note(first_line_, warning);
        }
        report_stray_knots(patch);
    }
    return patch;
}

}  // namespace tmesh::reading
