// Ways to make a mesh smaller. Each gives none where the result would not be a mesh.
#pragma once

#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "tmesh/mesh.hpp"

namespace tmesh {

/// The part within a window of knots.
std::optional<Mesh> part_within(const Mesh& mesh, const Cell& window);

/// With one of the four sides moved in by so many knots.
std::optional<Mesh> without_strip(const Mesh& mesh, std::size_t side, Index knots);

/// Without these of Mesh::l_edges(). Lines that are left with a loose end or a corner are shortened.
std::optional<Mesh> without_l_edges(const Mesh& mesh, Index first, Index last);

using Reduction = std::function<std::optional<Mesh>()>;

/// Every single step, the larger ones first. Each holds a copy of the mesh.
std::vector<Reduction> single_reductions(const Mesh& mesh);

}  // namespace tmesh
