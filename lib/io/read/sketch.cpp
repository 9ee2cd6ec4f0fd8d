#include "io/read/sketch.hpp"

#include <fmt/format.h>

#include <map>
#include <set>
#include <utility>

#include "io/read/snapping.hpp"
#include "io/read/text.hpp"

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

Number Sketch::number(std::string_view word) {
    if (const auto known = words_.find(word); known != words_.end()) {
        return known->second;
    }
    return words_.emplace(word, number(parse_number(word))).first->second;
}

Number Sketch::number_or_name(std::string_view word, Axis axis) {
    if (word.empty() || !is_letter(word.front())) {
        return number(word);
    }
    const auto known = names_.find(word);
    if (known == names_.end()) {
        throw InputError(fmt::format("{} is neither a number nor a defined name", in_quotes(word)));
    }
    if (known->second.axis != axis && !std::exchange(warned_of_axis_, true)) {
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

bool Sketch::collapsed(Number a, Number b) const {
    return !moves_.empty() && a.id != b.id && (entries_[a.id].moved || entries_[b.id].moved) &&
           value(a) == value(b);
}

void Sketch::box(Number x0, Number y0, Number x1, Number y1) {
    if (collapsed(x0, x1) || collapsed(y0, y1)) {
        ++dropped_;
        return;
    }
    const auto side = [&](Number number, Axis axis) {
        entries_[number.id].position[slot_of(axis)] = true;
        return entries_[number.id].coordinate;
    };
    builder_.box(side(x0, Axis::x), side(y0, Axis::y), side(x1, Axis::x), side(y1, Axis::y));
}

void Sketch::segment(Orientation orientation, Number position, Number from, Number to, int multiplicity) {
    if (collapsed(from, to)) {
        ++dropped_;
        return;
    }
    entries_[position.id].position[slot_of(across(orientation))] = true;
    entries_[from.id].end[slot_of(along(orientation))] = true;
    entries_[to.id].end[slot_of(along(orientation))] = true;
    builder_.segment(orientation, entries_[position.id].coordinate, entries_[from.id].coordinate,
                     entries_[to.id].coordinate, multiplicity);
}

ListedFunction Sketch::function(std::string id, std::span<const Number> x, std::span<const Number> y,
                                Degree degree, SourceLine line) const {
    const auto knots = [&](std::span<const Number> numbers, Axis axis) {
        const auto refuse = [&](const std::string& cause) {
            throw InputError(fmt::format("the {} knots of function {} {}", axis == Axis::x ? 'x' : 'y',
                                         in_quotes(id), cause),
                             line);
        };
        if (std::cmp_not_equal(numbers.size(), degree.on(axis) + 2)) {
            refuse(fmt::format("number {}, but degree {} takes {}", numbers.size(), degree.on(axis),
                               degree.on(axis) + 2));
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
    };
    BSpline spline{knots(x, Axis::x), knots(y, Axis::y)};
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

/// Of the values that almost coincide, the first pair with a loose end, else the first that is very close.
std::string Sketch::advice() const {
    constexpr long loose_end_bits = 5;
    constexpr long close_bits = 9;
    for (const long bits : {loose_end_bits, close_bits}) {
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
            for (const Index i : tight_gaps(values, bits)) {
                if (bits == close_bits || has_line[values[i]] != has_line[values[i + 1]]) {
                    return "; " + snap_advice(axis, values[i], values[i + 1]);
                }
            }
        }
    }
    return {};
}

Patch Sketch::finish() const {
    report_moves();
    const auto build = [&] {
        try {
            return builder_.build();
        } catch (const InputError& error) {
            throw InputError(error.cause() + advice(), error.line() != 0 ? error.line() : first_line_);
        }
    };
    Patch patch{.mesh = build(), .line = first_line_};
    if (source_.options.on_note) {
        for (const std::string& warning : coincidence_warnings(patch.mesh)) {
            source_.note(first_line_, warning);
        }
    }
    return patch;
}

}  // namespace tmesh::reading
