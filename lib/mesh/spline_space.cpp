#include "tmesh/spline_space.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "tmesh/error.hpp"
#include "tmesh/limits.hpp"

namespace tmesh {

void validate(Degree degree) {
    for (const int d : {degree.x, degree.y}) {
        if (d < 0 || d > limits::degree) {
            throw InputError(fmt::format("degree {} is not between 0 and {}", d, limits::degree));
        }
    }
}

void validate(Smoothness smoothness, Degree degree) {
    for (const Axis axis : {Axis::x, Axis::y}) {
        const int r = smoothness.on(axis);
        if (r < -1 || r >= degree.on(axis)) {
            throw InputError(fmt::format(
                "smoothness {} does not fit degree {}: it must be at least -1 and below the degree", r,
                degree.on(axis)));
        }
    }
}

SplineSpace::SplineSpace(Mesh mesh, Degree degree, std::optional<Smoothness> smoothness, Boundary boundary)
    : mesh_(std::move(mesh)), degree_(degree), smoothness_{}, boundary_(boundary) {
    validate(degree);
    smoothness_ = smoothness.value_or(Smoothness{degree.x - 1, degree.y - 1});
    validate(smoothness_, degree);
}

int SplineSpace::multiplicity(Orientation orientation, Multiplicity own) const {
    const int degree = degree_.on(across(orientation));
    return std::clamp<int>(own == on_boundary && boundary_ == Boundary::zero ? 1 : own,
                           degree - smoothness_.on(across(orientation)), degree + 1);
}

}  // namespace tmesh
