// Box meshes in three variables, and their spline spaces. The axes x, y and z are numbered 0, 1 and 2.
#pragma once

#include <array>
#include <memory>
#include <optional>
#include <span>

#include "tmesh/mesh_builder.hpp"

namespace tmesh {

/// Knots on each axis, with low <= high.
struct Box {
    std::array<Index, 3> low;
    std::array<Index, 3> high;

    friend bool operator==(const Box&, const Box&) = default;
};

/// The rectangle that two cells share, or a part of the boundary.
struct Face {
    /// It is flat on `axis`.
    Box box;
    Index axis;
    /// Cells, or no_index outside the domain.
    Index below;
    Index above;
    /// The least that was given on it, or `on_boundary`.
    Multiplicity multiplicity;
};

/// A partition of a domain into boxes. Like a Mesh it never changes, and copies share their data.
class Volume {
public:
    /// Increasing. Throws InputError for an axis beyond 2.
    [[nodiscard]] std::span<const Rational> knots(std::size_t axis) const;
    /// Sorted by their low corners.
    [[nodiscard]] std::span<const Box> cells() const;
    [[nodiscard]] std::span<const Face> faces() const;
    /// The bounded parts of the outside. Two that share only an edge count as two.
    [[nodiscard]] Index cavities() const;

    struct Data;
    explicit Volume(std::shared_ptr<const Data> data) : data_(std::move(data)) {}
    [[nodiscard]] const Data& data() const { return *data_; }

private:
    std::shared_ptr<const Data> data_;
};

/// The domain is the union of the boxes, or without any the box around the walls. It may have notches,
/// cavities and several pieces. Where walls overlap, the largest multiplicity counts. Every method throws
/// InputError, with the line last given to at_line().
class VolumeBuilder {
public:
    VolumeBuilder();
    VolumeBuilder(VolumeBuilder&&) noexcept;
    VolumeBuilder& operator=(VolumeBuilder&&) noexcept;
    ~VolumeBuilder();

    VolumeBuilder& at_line(SourceLine line);
    /// A value for use on any axis.
    Coordinate coordinate(Rational value);

    /// x0, y0, z0, x1, y1, z1. Its six sides are walls.
    VolumeBuilder& box(const std::array<Coordinate, 6>& corners);
    /// A rectangle across `axis`, from one corner to the opposite one. Each corner has the other two axes, in
    /// their order.
    VolumeBuilder& wall(std::size_t axis, Coordinate position, const std::array<Coordinate, 4>& corners,
                        int multiplicity = 1);

    VolumeBuilder& box(const Rational& x0, const Rational& y0, const Rational& z0, const Rational& x1,
                       const Rational& y1, const Rational& z1);
    VolumeBuilder& wall(std::size_t axis, const Rational& position, const Rational& u0, const Rational& v0,
                        const Rational& u1, const Rational& v1, int multiplicity = 1);

    /// Its cost follows the walls and cells, not the grid of all knots. Throws InputError, naming the place,
    /// if a cell is not a box or a wall leaves the domain.
    [[nodiscard]] Volume build() const;

private:
    struct Statements;
    std::unique_ptr<Statements> statements_;
};

/// The same cells on other knots. Throws InputError unless they are as many, and increase.
Volume with_knots(const Volume& volume, const std::array<std::vector<Rational>, 3>& knots);

/// The same cells on the knots 0, 1, 2, ...
Volume evenly_spaced(const Volume& volume);

/// Each cell of a planar mesh, once between every two of the heights. The walls keep their multiplicities.
Volume extrude(const Mesh& mesh, std::span<const Rational> heights);

/// A degree or a smoothness for each axis.
using Triple = std::array<int, 3>;

class VolumeSpace {
public:
    /// Without a smoothness, the highest. Throws InputError as SplineSpace does.
    VolumeSpace(Volume volume, Triple degree, std::optional<Triple> smoothness = std::nullopt);

    [[nodiscard]] const Volume& volume() const { return volume_; }
    [[nodiscard]] Triple degree() const { return degree_; }
    [[nodiscard]] Triple smoothness() const { return smoothness_; }
    /// The multiplicity in force, as for SplineSpace.
    [[nodiscard]] int multiplicity(const Face& face) const;

private:
    Volume volume_;
    Triple degree_;
    Triple smoothness_;
};

/// A B-spline in three variables that a file lists or implies.
struct VolumeFunction {
    std::string id;
    /// For each axis, degree + 2 knots that do not decrease.
    std::array<std::vector<Rational>, 3> knots;
    SourceLine line = 0;
};

}  // namespace tmesh
