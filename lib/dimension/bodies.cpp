// The d + 1 layers on a side of a hole determine one polynomial of the bidegree, and all layers that cross
// them carry it too: they form a body. Of a body, only the lines that meet something else matter. Each line
// is then known by its values at its places, and has equations only if these are more than d + 1.
#include "dimension/bodies.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "support/disjoint_sets.hpp"

namespace tmesh {
namespace {

/// A knot and the order of a derivative there.
using Place = std::pair<Index, int>;

class BodyReduction {
public:
    BodyReduction(const SplineSpace& space, const Subsystem& system, const Control& control)
        : space_(space), system_(system), control_(control), bodies_of_(system.blocks.size()) {
        for (const Block& block : system.blocks) {
            carriers_.push_back({block.orientation, place_of(block.line, block.order)});
        }
        carriers_.emplace_back();
    }

    BodySystem run() {
        find_bodies();
        keep_outer_blocks();
        for (auto& [top, body] : bodies_) {
            control_.checkpoint();
            open_up(body);
        }
        return in_values();
    }

private:
    /// Something that carries a polynomial along a line: the blocks, then zero, then the lines of the bodies.
    struct Carrier {
        Orientation orientation;
        Place place;
        bool is_kept = true;
    };
    /// The carriers that must be restrictions of its polynomial, by the axis of their place.
    using Body = std::array<std::map<Place, std::vector<Index>>, 2>;
    /// The value of a carrier at a place equals that of another at the first one's place.
    struct Meeting {
        Index carrier;
        Place place;
        Index other;
    };

    static std::size_t slot(Orientation orientation) { return static_cast<std::size_t>(across(orientation)); }
    [[nodiscard]] Index zero() const { return static_cast<Index>(system_.blocks.size()); }
    [[nodiscard]] Index coefficients(Axis axis) const {
        return static_cast<Index>(space_.degree().on(axis)) + 1;
    }
    [[nodiscard]] Index met(Index block, const Condition& condition) const {
        return condition.is_mono() ? zero() : system_.multis[condition.multi].other(block);
    }
    [[nodiscard]] bool is_top(Index block) const {
        return system_.blocks[block].order == space_.degree().on(across(system_.blocks[block].orientation));
    }

    Place place_of(Index line, int order) {
        const Line& own = space_.mesh().lines()[line];
        line_at_[slot(own.orientation)].emplace(own.position, line);
        return {own.position, order};
    }

    /// A body is named by one of its layers of the highest order.
    void find_bodies() {
        DisjointSets tops(system_.blocks.size());
        for (const MultiVertex& multi : system_.multis) {
            if (is_top(multi.horizontal) && is_top(multi.vertical)) {
                tops.join(multi.horizontal, multi.vertical);
            }
        }
        for (Index block = 0; block < zero(); ++block) {
            const Orientation crossing = perpendicular(system_.blocks[block].orientation);
            const std::span<const Condition> conditions = system_.conditions_of(system_.blocks[block]);
            const auto add = [&](Index top, const Condition& condition) {
                if (condition.is_mono()) {
                    bodies_[top][slot(crossing)][place_of(condition.line, condition.order)] = {zero()};
                } else {
                    bodies_of_[met(block, condition)].insert(top);
                }
            };
            for (std::size_t i = 0; i < conditions.size(); ++i) {
                if (is_top(block)) {
                    bodies_.try_emplace(tops.find(block));
                    add(tops.find(block), conditions[i]);
                }
                if (const Index other = met(block, conditions[i]); other != zero() && is_top(other)) {
                    for (std::size_t k = i - static_cast<std::size_t>(conditions[i].order); k <= i; ++k) {
                        add(tops.find(other), conditions[k]);
                    }
                }
            }
        }
    }

    [[nodiscard]] bool is_implied(Index block, const Condition& condition, const Place& place) const {
        return std::ranges::any_of(bodies_of_[block], [&](Index top) {
            return condition.is_mono()
                       ? bodies_.at(top)[slot(perpendicular(system_.blocks[block].orientation))].contains(
                             place)
                       : bodies_of_[met(block, condition)].contains(top);
        });
    }

    void keep_outer_blocks() {
        for (Index block = 0; block < zero(); ++block) {
            const std::size_t before = meetings_.size();
            for (const Condition& condition : system_.conditions_of(system_.blocks[block])) {
                if (const Place place = place_of(condition.line, condition.order);
                    !is_implied(block, condition, place)) {
                    meetings_.push_back({block, place, met(block, condition)});
                }
            }
            carriers_[block].is_kept = meetings_.size() > before || bodies_of_[block].size() != 1;
        }
        // Only now, since is_implied() takes each place of a body for a pinned line.
        for (Index block = 0; block < zero(); ++block) {
            for (const Index top : bodies_of_[block]) {
                if (const Carrier& own = carriers_[block]; own.is_kept) {
                    bodies_[top][slot(own.orientation)][own.place].push_back(block);
                }
            }
        }
    }

    /// Replaces the polynomial by its restrictions to the lines, which must agree where these would cross.
    void open_up(Body& body) {
        for (auto& places : body) {
            for (auto own = places.begin(); own != places.end(); ++own) {
                for (int order = 0; order < own->first.second; ++order) {
                    places.try_emplace({own->first.first, order});
                }
            }
        }
        const std::array<Index, 2> room{coefficients(Axis::x), coefficients(Axis::y)};
        for (std::size_t axis = 0; axis < 2; ++axis) {
            // More than d + 1 parallel lines depend on one another, which d + 1 crossing lines express.
            auto& places = body[axis];
            while (body[1 - axis].size() > room[1 - axis] && places.size() < room[axis]) {
                const Place last =
                    places.empty() ? Place{line_at_[axis].begin()->first, -1} : places.rbegin()->first;
                places.try_emplace({last.first, last.second + 1});
            }
        }
        const auto spare = [&](std::size_t axis) {
            return std::max<Count>(room[axis] - std::ssize(body[axis]), 0);
        };
        offset_ += spare(0) * spare(1);

        const auto first = static_cast<Index>(carriers_.size());
        for (const Orientation orientation : {Orientation::vertical, Orientation::horizontal}) {
            for (const auto& [place, members] : body[slot(orientation)]) {
                for (const Index member : members) {
                    equal_carriers_.emplace_back(member, carriers_.size());
                }
                carriers_.push_back({orientation, place});
            }
        }
        const auto columns = static_cast<Index>(body[0].size());
        for (Index i = 0; i < columns; ++i) {
            // The other crossings follow from these.
            const auto rows = static_cast<Index>(i < room[0] ? body[1].size() : room[1]);
            for (Index row = first + columns; row < first + columns + rows; ++row) {
                meetings_.push_back({first + i, carriers_[row].place, row});
            }
        }
    }

    BodySystem in_values() {
        DisjointSets same(carriers_.size());
        for (const auto& [one, other] : equal_carriers_) {
            same.join(one, other);
        }
        // Value 0 is zero.
        std::vector<std::map<Place, Index>> values(carriers_.size());
        Index count = 1;
        const auto value = [&](Index carrier, const Place& place) {
            if (carrier = same.find(carrier); carrier == same.find(zero())) {
                return Index{0};
            }
            for (int order = place.second;
                 order >= 0 && values[carrier].try_emplace({place.first, order}, count).second; --order) {
                ++count;
            }
            return values[carrier].at(place);
        };
        std::vector<std::pair<Index, Index>> equal_values;
        for (const auto& [carrier, place, other] : meetings_) {
            const Index own = value(carrier, place);
            equal_values.emplace_back(own, value(other, carriers_[carrier].place));
        }
        DisjointSets unknowns(count);
        for (const auto& [one, other] : equal_values) {
            unknowns.join(one, other);
        }
        BodySystem result{offset_};
        for (Index own = 1; own < count; ++own) {
            result.offset += unknowns.find(own) == own ? 1 : 0;
        }
        std::vector<Index> columns(count, no_index);
        for (Index carrier = 0; carrier < carriers_.size(); ++carrier) {
            if (carriers_[carrier].is_kept && same.find(carrier) == carrier && carrier != same.find(zero())) {
                const Count spare =
                    coefficients(along(carriers_[carrier].orientation)) - std::ssize(values[carrier]);
                result.offset += std::max<Count>(spare, 0);
                if (spare < 0) {
                    add_line(
                        carriers_[carrier], values[carrier],
                        [&](Index value) -> Index* {
                            return unknowns.find(value) == 0 ? nullptr : &columns[unknowns.find(value)];
                        },
                        result);
                }
            }
        }
        return result;
    }

    /// column_of(value) is null for zero. Only the values in some equation get a column.
    template <class ColumnOf>
    void add_line(const Carrier& carrier, const std::map<Place, Index>& values, ColumnOf column_of,
                  BodySystem& result) const {
        const Axis axis = along(carrier.orientation);
        BodySystem::Line line{coefficients(axis), {}};
        for (const auto& [place, value] : values) {
            const RowPosition point = axis == Axis::x ? RowPosition{place.first, carrier.place.first}
                                                      : RowPosition{carrier.place.first, place.first};
            Index* const column = column_of(value);
            if (column != nullptr && *column == no_index) {
                *column = to_index(result.unknowns.size());
                result.unknowns.push_back(point);
            }
            if (line.values.size() >= line.coefficients) {
                result.equations.push_back(point);
            }
            line.values.push_back({no_index, line_at_[static_cast<std::size_t>(axis)].at(place.first),
                                   column == nullptr ? no_index : *column, place.second});
        }
        result.lines.push_back(std::move(line));
    }

    const SplineSpace& space_;
    const Subsystem& system_;
    const Control& control_;
    std::array<std::map<Index, Index>, 2> line_at_;  ///< For each axis, some line at each knot in use.
    std::vector<Carrier> carriers_;
    std::vector<std::set<Index>> bodies_of_;  ///< For each block.
    std::map<Index, Body> bodies_;
    std::vector<std::pair<Index, Index>> equal_carriers_;
    std::vector<Meeting> meetings_;
    Count offset_ = 0;
};

}  // namespace

std::optional<BodySystem> system_by_bodies(const SplineSpace& space, const Subsystem& component,
                                           const Control& control) {
    const bool has_top = std::ranges::any_of(component.blocks, [&](const Block& block) {
        return block.order == space.degree().on(across(block.orientation));
    });
    return has_top && !component.multis.empty()
               ? std::optional(BodyReduction(space, component, control).run())
               : std::nullopt;
}

}  // namespace tmesh
