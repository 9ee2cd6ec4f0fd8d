#include "mesh/outline.hpp"
#include "tmesh/spline_space.hpp"
#include "volume/walls.hpp"

namespace tmesh {

std::span<const Rational> Volume::knots(std::size_t axis) const {
    if (axis > 2) {
        throw InputError("the axes of a volume are 0, 1 and 2");
    }
    return data_->knots[axis];
}

std::span<const Box> Volume::cells() const {
    return data_->cells;
}

std::span<const Face> Volume::faces() const {
    return data_->faces;
}

Index Volume::cavities() const {
    return data_->cavities;
}

Volume with_knots(const Volume& volume, const std::array<std::vector<Rational>, 3>& knots) {
    for (std::size_t axis = 0; axis < 3; ++axis) {
        if (knots[axis].size() != volume.knots(axis).size() ||
            std::ranges::adjacent_find(knots[axis], std::greater_equal()) != knots[axis].end()) {
            throw InputError("the new knots must be as many as the old ones, and must increase");
        }
    }
    const auto moved = std::make_shared<Volume::Data>(volume.data());
    moved->knots = knots;
    return Volume(moved);
}

Volume evenly_spaced(const Volume& volume) {
    std::array<std::vector<Rational>, 3> knots;
    for (std::size_t axis = 0; axis < 3; ++axis) {
        while (knots[axis].size() < volume.knots(axis).size()) {
            knots[axis].emplace_back(knots[axis].size());
        }
    }
    return with_knots(volume, knots);
}

Volume extrude(const Mesh& mesh, std::span<const Rational> heights) {
    if (heights.size() < 2 || std::ranges::adjacent_find(heights, std::greater_equal()) != heights.end()) {
        throw InputError("it takes two heights or more, and they must increase");
    }
    const std::span<const Rational> x = mesh.knots(Axis::x);
    const std::span<const Rational> y = mesh.knots(Axis::y);
    const Outline outline = outline_of(mesh);
    VolumeBuilder builder;
    for (const auto& [x0, y0, x1, y1] : outline.boxes) {
        builder.box(x[x0], y[y0], heights.front(), x[x1], y[y1], heights.back());
        for (const Rational& height : heights) {
            builder.wall(2, height, x[x0], y[y0], x[x1], y[y1]);
        }
    }
    for (const auto& [orientation, position, from, to, multiplicity] : outline.stretches) {
        const std::span<const Rational> ends = mesh.knots(along(orientation));
        builder.wall(static_cast<std::size_t>(across(orientation)), mesh.knots(across(orientation))[position],
                     ends[from], heights.front(), ends[to], heights.back(), multiplicity);
    }
    return builder.build();
}

VolumeSpace::VolumeSpace(Volume volume, Triple degree, std::optional<Triple> smoothness)
    : volume_(std::move(volume)), degree_(degree), smoothness_{} {
    for (std::size_t axis = 0; axis < 3; ++axis) {
        validate(Degree{degree[axis]});
        smoothness_[axis] = smoothness ? (*smoothness)[axis] : degree[axis] - 1;
        validate(Smoothness{smoothness_[axis]}, Degree{degree[axis]});
    }
}

int VolumeSpace::multiplicity(const Face& face) const {
    return std::clamp<int>(face.multiplicity, degree_[face.axis] - smoothness_[face.axis],
                           degree_[face.axis] + 1);
}

}  // namespace tmesh
