#include <fmt/format.h>

#include <map>

#include "tmesh/limits.hpp"
#include "volume/walls.hpp"

namespace tmesh {

/// Until build(), boxes hold the numbers of values, with the smaller value in `low`.
struct VolumeBuilder::Statements {
    std::map<Rational, Index> numbers;
    std::vector<const Rational*> values;
    std::vector<Wall> walls;
    std::vector<Box> boxes;
    SourceLine line = 0;

    void set_range(Box& box, std::size_t axis, Coordinate from, Coordinate to, const char* if_equal) const {
        if (std::max(from.id, to.id) >= values.size()) {
            throw InputError("a coordinate belongs to another builder", line);
        }
        if (from.id == to.id && if_equal != nullptr) {
            throw InputError(if_equal, line);
        }
        const bool rises = *values[from.id] < *values[to.id];
        box.low[axis] = rises ? from.id : to.id;
        box.high[axis] = rises ? to.id : from.id;
    }

    static void add_sides(const Box& box, SourceLine source, std::vector<Wall>& walls) {
        for (Index axis = 0; axis < 3; ++axis) {
            walls.push_back({slice_of(box, axis, box.low[axis]), axis, 1, source});
            walls.push_back({slice_of(box, axis, box.high[axis]), axis, 1, source});
        }
    }

    void make_room() const {
        if (walls.size() >= limits::segments) {
            throw InputError(fmt::format("the volume has more than {} walls", limits::segments), line);
        }
    }
};

VolumeBuilder::VolumeBuilder() : statements_(std::make_unique<Statements>()) {}
VolumeBuilder::VolumeBuilder(VolumeBuilder&&) noexcept = default;
VolumeBuilder& VolumeBuilder::operator=(VolumeBuilder&&) noexcept = default;
VolumeBuilder::~VolumeBuilder() = default;

VolumeBuilder& VolumeBuilder::at_line(SourceLine line) {
    statements_->line = line;
    return *this;
}

Coordinate VolumeBuilder::coordinate(Rational value) {
    const auto [entry, added] =
        statements_->numbers.try_emplace(std::move(value), to_index(statements_->values.size()));
    if (added) {
        statements_->values.push_back(&entry->first);
    }
    return {entry->second};
}

VolumeBuilder& VolumeBuilder::box(const std::array<Coordinate, 6>& corners) {
    Statements& s = *statements_;
    Box box{};
    for (std::size_t axis = 0; axis < 3; ++axis) {
        s.set_range(box, axis, corners[axis], corners[axis + 3], "the box has no volume");
    }
    s.make_room();
    s.boxes.push_back(box);
    Statements::add_sides(box, s.line, s.walls);
    return *this;
}

VolumeBuilder& VolumeBuilder::wall(std::size_t axis, Coordinate position,
                                   const std::array<Coordinate, 4>& corners, int multiplicity) {
    Statements& s = *statements_;
    if (axis > 2 || multiplicity < 1) {
        throw InputError(axis > 2 ? "the axis of a wall is 0, 1 or 2" : "a multiplicity is at least 1",
                         s.line);
    }
    Box box{};
    s.set_range(box, axis, position, position, nullptr);
    for (std::size_t k = 0; k < 2; ++k) {
        s.set_range(box, other_axes(axis)[k], corners[k], corners[k + 2], "the wall has no area");
    }
    s.make_room();
    s.walls.push_back({box, static_cast<Index>(axis),
                       static_cast<Multiplicity>(std::min(multiplicity, limits::degree + 1)), s.line});
    return *this;
}

VolumeBuilder& VolumeBuilder::box(const Rational& x0, const Rational& y0, const Rational& z0,
                                  const Rational& x1, const Rational& y1, const Rational& z1) {
    return box(
        {coordinate(x0), coordinate(y0), coordinate(z0), coordinate(x1), coordinate(y1), coordinate(z1)});
}

VolumeBuilder& VolumeBuilder::wall(std::size_t axis, const Rational& position, const Rational& u0,
                                   const Rational& v0, const Rational& u1, const Rational& v1,
                                   int multiplicity) {
    return wall(axis, coordinate(position), {coordinate(u0), coordinate(v0), coordinate(u1), coordinate(v1)},
                multiplicity);
}

Volume VolumeBuilder::build() const {
    const Statements& s = *statements_;
    if (s.walls.empty()) {
        throw InputError("there is no volume: no box and no wall");
    }
    const auto volume = std::make_shared<Volume::Data>();
    std::vector<Wall> walls = s.walls;
    std::vector<Box> boxes = s.boxes;
    Box all{};
    for (std::size_t axis = 0; axis < 3; ++axis) {
        std::vector<Index> knot_of(s.values.size(), no_index);
        for (const Wall& wall : walls) {
            knot_of[wall.box.low[axis]] = knot_of[wall.box.high[axis]] = 0;
        }
        for (const auto& [value, number] : s.numbers) {
            if (knot_of[number] != no_index) {
                knot_of[number] = all.high[axis] = to_index(volume->knots[axis].size());
                volume->knots[axis].push_back(value);
            }
        }
        const auto renumber = [&](Box& box) {
            box.low[axis] = knot_of[box.low[axis]];
            box.high[axis] = knot_of[box.high[axis]];
        };
        std::ranges::for_each(walls, renumber, &Wall::box);
        std::ranges::for_each(boxes, renumber);
        if (all.high[axis] == 0) {
            throw InputError("the walls enclose no volume", walls.front().line);
        }
    }
    if (boxes.empty()) {
        boxes.push_back(all);
        Statements::add_sides(all, 0, walls);
    }
    find_volume_cells(walls, boxes, *volume);
    return Volume(volume);
}

}  // namespace tmesh
