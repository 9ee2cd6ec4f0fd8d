// Coordinates for VTK files.
#pragma once

#include <cmath>
#include <span>
#include <vector>

#include "tmesh/error.hpp"
#include "tmesh/rational.hpp"

namespace tmesh {

inline std::vector<double> knots_as_doubles(std::span<const Rational> knots) {
    std::vector<double> values;
    for (const Rational& knot : knots) {
        values.push_back(knot.convert_to<double>());
        if (!std::isfinite(values.back())) {
            throw InputError("a coordinate is too large for the double precision of VTK");
        }
    }
    return values;
}

}  // namespace tmesh
