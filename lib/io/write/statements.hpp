// A mesh as the boxes and segments from which it is built again, for the formats that store it.
#pragma once

#include <array>
#include <functional>
#include <string_view>

#include "tmesh/mesh.hpp"
#include "tmesh/read.hpp"

namespace tmesh {

/// Coordinates are names where the mesh has them, else integers or fractions. Valid during the call only.
struct StatementSink {
    /// x0, y0, x1, y1.
    std::function<void(const std::array<std::string_view, 4>&)> box;
    /// Position, from, to; then the multiplicity.
    std::function<void(Orientation, const std::array<std::string_view, 3>&, int)> segment;
};

/// The boxes as given, then each maximal interior run of one multiplicity, in the order of the lines.
void list_statements(const Mesh& mesh, const StatementSink& sink);

/// A statement without its keyword: coordinates, and perhaps an integer after them.
using RowSink = std::function<void(std::span<const std::string> words, std::optional<int> integer)>;

/// One for each lowered cell.
void list_lowerings(const Patch& patch, const RowSink& sink);

/// One for each cell.
void list_boxes(const Volume& volume, const RowSink& sink);
/// One for each face whose multiplicity exceeds 1.
void list_walls(const Volume& volume, const RowSink& sink);

}  // namespace tmesh
