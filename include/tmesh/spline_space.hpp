// The piecewise polynomials of one bidegree and smoothness on a mesh.
#pragma once

#include <optional>

#include "tmesh/mesh.hpp"

namespace tmesh {

/// Degrees in x and in y. Degree{3} is bicubic.
struct Degree {
    int x;
    int y = x;

    [[nodiscard]] int on(Axis axis) const { return axis == Axis::x ? x : y; }
    friend bool operator==(const Degree&, const Degree&) = default;
};

/// Continuous derivatives in x (across vertical lines) and in y; -1 allows jumps.
struct Smoothness {
    int x;
    int y = x;

    [[nodiscard]] int on(Axis axis) const { return axis == Axis::x ? x : y; }
    friend bool operator==(const Smoothness&, const Smoothness&) = default;
};

enum class Boundary {
    free,
    /// The splines that extend by zero, as smoothly as across an edge of multiplicity 1. On a domain with
    /// holes, only tmesh/cellwise.hpp takes it.
    zero,
};

/// Throws InputError unless both degrees lie in 0..limits::degree.
void validate(Degree degree);
/// Throws InputError unless -1 <= smoothness < degree in both directions.
void validate(Smoothness smoothness, Degree degree);

/// A value: cheap to copy, and safe to share between threads.
class SplineSpace {
public:
    /// Without a smoothness, the highest: degree - 1. Throws as validate() does.
    SplineSpace(Mesh mesh, Degree degree, std::optional<Smoothness> smoothness = std::nullopt,
                Boundary boundary = Boundary::free);

    [[nodiscard]] const Mesh& mesh() const { return mesh_; }
    [[nodiscard]] Degree degree() const { return degree_; }
    [[nodiscard]] Smoothness smoothness() const { return smoothness_; }
    [[nodiscard]] Boundary boundary() const { return boundary_; }

    /// The same kind of space on another mesh.
    [[nodiscard]] SplineSpace on(Mesh mesh) const {
        return {std::move(mesh), degree_, smoothness_, boundary_};
    }

    /// The multiplicity in force on an edge given as `own`: min(max(own, d - r), d + 1) for the degree d and
    /// smoothness r across it, and d + 1 on a free boundary. Splines are C^(d - multiplicity) across the
    /// edge.
    [[nodiscard]] int multiplicity(Orientation orientation, Multiplicity own) const;

private:
    Mesh mesh_;
    Degree degree_;
    Smoothness smoothness_;
    Boundary boundary_;
};

}  // namespace tmesh
