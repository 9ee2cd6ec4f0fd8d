// A mesh as boxes and segments on its knots, from which a changed one is built.
#pragma once

#include <compare>
#include <optional>
#include <vector>

#include "tmesh/mesh.hpp"

namespace tmesh {

/// Part of a line, in knots.
struct Stretch {
    Orientation orientation;
    Index position;
    Index from;
    Index to;
    int multiplicity = 1;

    // NOLINTNEXTLINE(modernize-use-nullptr): it mistakes the 0 that the compiler compares with.
    friend auto operator<=>(const Stretch&, const Stretch&) = default;
};

struct Outline {
    std::vector<Cell> boxes;
    std::vector<Stretch> stretches;
};

/// The boxes as given, and each maximal interior run of one multiplicity, in the order of the lines.
Outline outline_of(const Mesh& mesh);

/// Those of one line and one multiplicity become one where they touch. Sorted by orientation, position,
/// multiplicity and start.
std::vector<Stretch> merged_stretches(std::vector<Stretch> stretches);

/// What lies within the window.
Outline cropped(const Outline& outline, const Cell& window);

enum class Names : std::uint8_t { keep, drop };

/// On the knots of the source. None if it is not a mesh.
std::optional<Mesh> mesh_of(const Outline& outline, const Mesh& source, Names names);

/// The edge of a line that leaves one of its vertices.
struct Departure {
    Index line;
    Index edge;  ///< Into Mesh::multiplicities() of the line.
    Index far_vertex;
};

/// None where the line ends.
std::optional<Departure> departure(const Mesh& mesh, Index vertex, Orientation orientation, bool forward);

}  // namespace tmesh
