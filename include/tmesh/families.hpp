// Meshes made to order, for experiments and benchmarks.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>

#include "tmesh/control.hpp"
#include "tmesh/spline_space.hpp"

namespace tmesh {

/// With n for FamilyOptions::size. A weave is a patch whose lines are cut into staggered pieces; for the
/// degree d along them, a regular weave's pieces have the stated number of vertices.
enum class Family {
    tensor,         ///< An n by n grid.
    quadtree,       ///< A grid whose cells are quartered at random, up to five times, to about n^2 vertices.
    deep_quadtree,  ///< The same from one square, as many times as that takes.
    patch,          ///< An n by n grid inside the middle cell of a 3 by 3 grid.
    weave,          ///< Pieces of 2d + 2 vertices, so that K is nearly square.
    long_weave,     ///< Pieces of 2d + 4 vertices; some vertical lines stay whole.
    mixed_weave,    ///< Pieces of d + 2 vertices; most vertical lines stay whole.
    random_weave,   ///< Cut at random.
    pinwheel,       ///< n by n cycles of four T l-edges with d + 2 vertices each. Unstable for d >= 3.
    random,         ///< An n by n grid, n >= 5, thinned at random so that the CNDC is not empty.
    tangle,  ///< A patch whose lines each keep one random piece. For n > d >= 2, the core holds all of them.
};

/// Coordinates are integers from 0.
enum class Spacing {
    random,  ///< Gaps from 1 to 1000, or as large as FamilyOptions::digits allows.
    even,    ///< Gaps of 1, which often make the dimension jump.
};

struct FamilyOptions {
    /// From 1. By default 1 for Family::pinwheel, else 10.
    std::optional<Index> size{};
    /// Shapes the weaves, tangles, pinwheels and random meshes; the last two need a degree of at least 1.
    Degree degree{3};
    Spacing spacing = Spacing::random;
    /// With random spacing: the coordinates spread over the integers of up to this many digits.
    std::optional<std::size_t> digits{};
    std::uint64_t seed = 1;
};

/// The same arguments give the same mesh on every platform. Spacing and digits move its lines, and change
/// nothing else. Throws InputError for options that do not fit, or a mesh beyond tmesh/limits.hpp.
Mesh generate_mesh(Family family, const FamilyOptions& options = {}, const Control& control = {});

}  // namespace tmesh
