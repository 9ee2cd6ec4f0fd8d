// Whether rounded coordinates, or snapping them, have changed a dimension.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "tmesh/dimension.hpp"
#include "tmesh/read.hpp"

namespace tmesh {

/// The mesh that rounded decimals most likely stand for.
struct NearbyMesh {
    Mesh mesh;
    Count dimension = 0;
    /// A tolerance for ReadOptions::snap that gives this mesh, if there is one.
    std::optional<Rational> snap{};
};

/// Each member is set only if that dimension differs from the given one.
struct Rounding {
    std::optional<NearbyMesh> nearby{};
    std::optional<Count> unsnapped_dimension{};
    /// Why the other dimension is not known, if time or memory ran out.
    std::string unfinished{};
};

/// The space is that of the patch, at any degree and smoothness. It does no work where the coordinates are
/// plainly exact, or the dimension has no core; and takes no rank where the bounds meet. Throws Cancelled.
Rounding check_rounding(const Patch& patch, const SplineSpace& space, const Dimension& dimension,
                        const Control& control = {});

/// Sentences for a reader; none if nothing differs.
std::vector<std::string> warnings_of(const Rounding& rounding, Count dimension);

/// An answer's JSON object, with the keys `nearby_dimension` and `unsnapped_dimension` where they are set.
std::string with_rounding_keys(std::string answer_json, const Rounding& rounding);

}  // namespace tmesh
