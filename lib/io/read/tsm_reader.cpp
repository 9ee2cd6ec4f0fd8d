// The .tsm format of T-Splines and Fusion: half-edges with knot intervals, but no coordinates. They are laid
// out in the plane.
#include <fmt/format.h>

#include <map>

#include "exact/decimals.hpp"
#include "io/read/sketch.hpp"
#include "io/read/text.hpp"
#include "tmesh/limits.hpp"

namespace tmesh::reading {
namespace {

/// Numbers that agree to this many digits are the same.
constexpr long tsm_digits = 12;

struct HalfEdge {
    Count next = -1;
    Count opposite = -1;
    Count origin = -1;
    Count face = -1;  ///< -1 outside.
    Count edge = -1;
    /// The angle at its origin is 1 + flag quarter turns.
    Count flag = 0;
    /// Zero for a deleted slot.
    SourceLine line = 0;
};

/// Where a half-edge starts, and its direction in quarter turns from east.
struct Footing {
    std::array<Rational, 2> point{};
    Count heading = 0;
};

/// Makes each interval an exact simple multiple of 1 or of an earlier one, where it is that up to rounding.
/// Whether any changed.
bool make_commensurable(std::vector<std::optional<Rational>>& intervals) {
    constexpr std::size_t most_units = 200;
    constexpr int largest_product = 1'000'000;
    std::vector<Rational> units{1};
    std::map<Rational, Rational> known;
    bool changed = false;
    for (std::optional<Rational>& interval : intervals) {
        if (!interval || *interval == 0) {
            continue;
        }
        const auto [entry, fresh] = known.emplace(*interval, *interval);
        bool found = !fresh;
        for (auto unit = units.begin(); unit != units.end() && !found; ++unit) {
            const Rational ratio = *interval / *unit;
            const Rational simple = simplest_within(ratio, ratio * power_of_ten(-tsm_digits - 1));
            found = numerator(simple) * denominator(simple) <= largest_product;
            entry->second = found ? Rational(simple * *unit) : *interval;
        }
        if (!found && units.size() < most_units) {
            units.push_back(*interval);
        }
        changed = changed || entry->second != *interval;
        interval = entry->second;
    }
    return changed;
}

class TsmReader {
public:
    explicit TsmReader(const Source& source) : source_(source), line_(source.options.first_line - 1) {}

    Patch read() {
        try {
            for (std::string_view rest = source_.text; !rest.empty();) {
                ++line_;
                const std::string_view line = take_line(rest);
                read_record(line.substr(0, line.find('#')));
            }
        } catch (const InputError& error) {
            throw error.located({}, line_);
        }
        check_links();
        check_angles();
        rounded_ = make_commensurable(intervals_);
        lay_out();
        Patch patch = draw();
        patch.degree = degree_;
        if (rounded_) {
            source_.note(
                source_.options.first_line,
                fmt::format("knot intervals and their sums that agree to {} digits are taken as equal",
                            tsm_digits));
        }
        return patch;
    }

private:
    void read_record(std::string_view rest) {
        const std::string_view keyword = take_word(rest);
        const bool deleted = trimmed(rest).empty();
        const auto word = [&](const char* what) {
            if (trimmed(rest).empty()) {
                throw InputError(fmt::format("the record ends where {} should follow", what));
            }
            return take_word(rest);
        };
        const auto number = [&](const char* what, Count least = 0, Count most = no_index) {
            return parse_integer(word(what), what, least, most);
        };
        if (same_word(keyword, "degree")) {
            const auto in_x = static_cast<int>(number("the degree", 0, limits::degree));
            degree_ = Degree{in_x, trimmed(rest).empty()
                                       ? in_x
                                       : static_cast<int>(number("the degree", 0, limits::degree))};
        } else if (same_word(keyword, "e")) {
            std::optional<Rational>& interval = intervals_.emplace_back();
            if (!deleted) {
                number("a link");
                if ((interval = parse_number(word("the knot interval"))) < 0) {
                    throw InputError("a knot interval is negative");
                }
            }
        } else if (same_word(keyword, "l") && deleted) {
            links_.emplace_back();
        } else if (same_word(keyword, "l")) {
            number("the previous link");
            links_.push_back({number("the next link"), number("the opposite link"), number("the origin"),
                              number("the face", -1), number("the edge"), number("the flag", -8, 8), line_});
        }
    }

    [[nodiscard]] const HalfEdge& link(Count number) const {
        return links_[static_cast<std::size_t>(number)];
    }
    [[nodiscard]] const Rational& length(const HalfEdge& own) const {
        static const Rational none;
        const std::optional<Rational>& interval = intervals_[static_cast<std::size_t>(own.edge)];
        return interval ? *interval : none;
    }

    void check_links() const {
        for (Count i = 0; i < std::ssize(links_); ++i) {
            const HalfEdge& own = link(i);
            const auto exists = [&](Count other) {
                return other < std::ssize(links_) && link(other).line != 0;
            };
            if (own.line == 0) {
                continue;
            }
            if (!exists(own.next) || !exists(own.opposite) || own.edge >= std::ssize(intervals_) ||
                !intervals_[static_cast<std::size_t>(own.edge)]) {
                throw InputError(
                    "the link names a link or an edge that the file does not have: is it cut off?", own.line);
            }
            if (link(own.opposite).opposite != i || own.opposite == i ||
                link(own.opposite).edge != own.edge || link(own.next).face != own.face ||
                link(own.next).origin != link(own.opposite).origin) {
                throw InputError("the link does not fit together with its next and its opposite link",
                                 own.line);
            }
        }
    }

    void check_angles() const {
        struct Angles {
            Count quarters = 0;
            bool on_boundary = false;
            SourceLine line = 0;
        };
        std::map<Count, Angles> vertices;
        std::map<Count, Angles> faces;
        for (const HalfEdge& own : links_) {
            if (own.line == 0) {
                continue;
            }
            Angles& vertex = vertices[own.origin];
            vertex = {vertex.quarters + 1 + own.flag, vertex.on_boundary || own.face < 0, own.line};
            if (own.face >= 0) {
                // Any other angle makes the sum too large.
                faces[own.face] = {faces[own.face].quarters + (own.flag == 1   ? 0
                                                               : own.flag == 0 ? 1
                                                                               : 5),
                                   false, own.line};
            }
        }
        for (const auto& [face, angles] : faces) {
            if (angles.quarters != 4) {
                throw InputError(
                    fmt::format(
                        "face {} does not have four right corners, so its centre is an extraordinary point",
                        face),
                    angles.line);
            }
        }
        for (const auto& [vertex, angles] : vertices) {
            if (!angles.on_boundary && angles.quarters != 4) {
                throw InputError(
                    fmt::format(
                        "vertex {} is an extraordinary point, with {} right angles around it: tmesh reads "
                        "T-splines that lie flat in the plane",
                        vertex, angles.quarters),
                    angles.line);
            }
        }
    }

    [[nodiscard]] std::array<Rational, 2> end_of(const HalfEdge& own, const Footing& start) const {
        std::array<Rational, 2> point = start.point;
        Rational& moved = point.at(static_cast<std::size_t>(start.heading % 2));
        moved += start.heading < 2 ? length(own) : Rational(-length(own));
        if (mpz_sizeinbase(mpq_denref(moved.backend().data()), 10) > limits::digits) {
            throw InputError(fmt::format("a sum of knot intervals has more than {} digits", limits::digits),
                             own.line);
        }
        return point;
    }

    void lay_out() {
        const auto first = std::ranges::find_if(links_, [](const HalfEdge& own) { return own.face >= 0; });
        if (first == links_.end()) {
            throw InputError("the file has no face: is it cut off?", line_);
        }
        std::ranges::for_each(links_, [&](const HalfEdge& own) {
            tolerance_ = own.line == 0 ? tolerance_ : std::max(tolerance_, length(own));
        });
        tolerance_ *= power_of_ten(-tsm_digits);
        std::vector<Count> queue{first - links_.begin()};
        footings_[queue[0]] = {};
        const auto reach = [&](Count other, const std::array<Rational, 2>& point, Count heading) {
            if (link(other).face < 0) {
                return;
            }
            const auto [known, fresh] = footings_.try_emplace(other, Footing{point, heading % 4});
            if (fresh) {
                queue.push_back(other);
            } else if (known->second.heading != heading % 4 ||
                       abs(known->second.point[0] - point[0]) > tolerance_ ||
                       abs(known->second.point[1] - point[1]) > tolerance_) {
                throw InputError(
                    fmt::format(
                        "face {} is reached at two places: the surface is closed, as a tube is, or its knot "
                        "intervals do not add up",
                        link(other).face),
                    link(other).line);
            }
        };
        for (std::size_t head = 0; head < queue.size();) {
            const Count number = queue[head++];
            const HalfEdge& own = link(number);
            const Footing& start = footings_.at(number);
            const std::array<Rational, 2> end = end_of(own, start);
            reach(own.next, end, start.heading + 1 - link(own.next).flag);
            reach(own.opposite, end, start.heading + 2);
        }
        for (Count i = 0; i < std::ssize(links_); ++i) {
            if (link(i).face >= 0 && !footings_.contains(i)) {
                throw InputError(
                    fmt::format("the surface is in several pieces: face {} is not joined to the first",
                                link(i).face),
                    link(i).line);
            }
        }
    }

    /// The knot of each coordinate, counted from the least. Those within the tolerance share one.
    std::map<Rational, Index> knots_on(std::size_t axis, Sketch& sketch, std::vector<Number>& numbers) {
        std::map<Rational, Index> knots;
        for (const auto& [number, start] : footings_) {
            knots[start.point.at(axis)] = knots[end_of(link(number), start).at(axis)] = 0;
        }
        const Rational* last = nullptr;
        for (auto& [value, knot] : knots) {
            if (last == nullptr || value - *last > tolerance_) {
                numbers.push_back(sketch.number(value - knots.begin()->first));
            } else {
                rounded_ = true;
            }
            knot = to_index(numbers.size() - 1);
            last = &value;
        }
        return knots;
    }

    /// An interval of zero lays edges upon one another, and each counts towards the multiplicity.
    Patch draw() {
        Sketch sketch(source_, source_.options.first_line);
        std::array<std::vector<Number>, 2> numbers;
        const std::array knots{knots_on(0, sketch, numbers[0]), knots_on(1, sketch, numbers[1])};
        std::map<Count, std::pair<Cell, SourceLine>> faces;
        // By the axis along, the position, and the knot at which the multiplicity changes.
        std::map<std::array<Index, 3>, Count> changes;
        for (const auto& [number, start] : footings_) {
            const HalfEdge& own = link(number);
            const std::array at{knots[0].at(start.point[0]), knots[1].at(start.point[1])};
            Cell& box =
                faces.try_emplace(own.face, Cell{at[0], at[1], at[0], at[1]}, own.line).first->second.first;
            box = {std::min(box.x0, at[0]), std::min(box.y0, at[1]), std::max(box.x1, at[0]),
                   std::max(box.y1, at[1])};
            const auto axis = static_cast<Index>(start.heading % 2);
            const auto [from, to] =
                std::minmax({at.at(axis), knots.at(axis).at(end_of(own, start).at(axis))});
            // Two boundary edges upon one another are a slit, across which nothing is continuous.
            const Count weight = link(own.opposite).face < 0 ? limits::degree + 1
                                 : number < own.opposite     ? 1
                                                             : 0;
            changes[{axis, at.at(1 - axis), from}] += weight;
            changes[{axis, at.at(1 - axis), to}] -= weight;
        }
        std::size_t cells = 0;
        for (const auto& [face, entry] : faces) {
            if (const Cell& box = entry.first; box.x0 < box.x1 && box.y0 < box.y1) {
                sketch.at_line(entry.second);
                sketch.box(numbers[0][box.x0], numbers[1][box.y0], numbers[0][box.x1], numbers[1][box.y1]);
                ++cells;
            }
        }
        if (cells == 0) {
            throw InputError("the knot intervals leave no face with an area", source_.options.first_line);
        }
        sketch.at_line(source_.options.first_line);
        Count multiplicity = 0;
        for (auto change = changes.begin(); change != changes.end(); ++change) {
            if (const auto [axis, position, from] = change->first; (multiplicity += change->second) > 1) {
                sketch.segment(axis == 0 ? Orientation::horizontal : Orientation::vertical,
                               numbers.at(1 - axis)[position], numbers.at(axis)[from],
                               numbers.at(axis)[std::next(change)->first[2]],
                               static_cast<int>(std::min<Count>(multiplicity, limits::degree + 1)));
            }
        }
        Patch patch = sketch.finish();
        if (patch.mesh.cells().size() != cells && !patch.snap_merges) {
            throw InputError("laid out in the plane, the surface overlaps itself", patch.line);
        }
        return patch;
    }

    const Source& source_;
    SourceLine line_;
    std::optional<Degree> degree_;
    std::vector<std::optional<Rational>> intervals_;
    std::vector<HalfEdge> links_;
    /// Of the half-edges that lie in a face.
    std::map<Count, Footing> footings_;
    Rational tolerance_ = 0;
    bool rounded_ = false;
};

}  // namespace

std::vector<AnyPatch> read_tsm(const Source& source) {
    return {TsmReader(source).read()};
}

}  // namespace tmesh::reading
