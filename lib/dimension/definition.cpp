#include "dimension/definition.hpp"

#include <fmt/format.h>
#include <array>
#include <map>

#include "support/memory.hpp"

namespace tmesh {
namespace {

/// The two cells beside each edge, the lower or left one first, with no_index outside; keyed by the edge's
/// line and number.
using EdgeCells = std::map<std::pair<Index, Index>, std::array<Index, 2>>;

EdgeCells cells_beside_edges(const Mesh& mesh) {
    EdgeCells beside;
    const auto add_side = [&](Index cell, Orientation orientation, Index position, Index from, Index to,
                              bool after) {
        const Index line = mesh.find_line(orientation, position, from);
        const std::span<const Index> on = mesh.vertices_on(line);
        const auto edge_at = [&](Index knot) {
            const auto before = [&](Index vertex) {
                return mesh.vertices()[vertex].knot(along(orientation)) < knot;
            };
            return static_cast<Index>(std::partition_point(on.begin(), on.end(), before) - on.begin());
        };
        for (Index edge = edge_at(from), end = edge_at(to); edge < end; ++edge) {
            beside.try_emplace({line, edge}, std::array{no_index, no_index}).first->second[after ? 1 : 0] =
                cell;
        }
    };
    for (Index i = 0; i < mesh.cells().size(); ++i) {
        const Cell& cell = mesh.cells()[i];
        add_side(i, Orientation::horizontal, cell.y0, cell.x0, cell.x1, true);
        add_side(i, Orientation::horizontal, cell.y1, cell.x0, cell.x1, false);
        add_side(i, Orientation::vertical, cell.x0, cell.y0, cell.y1, true);
        add_side(i, Orientation::vertical, cell.x1, cell.y0, cell.y1, false);
    }
    return beside;
}

}  // namespace

TaylorTable taylor_table(int degree, const Rational& shift) {
    const auto size = static_cast<std::size_t>(degree) + 1;
    TaylorTable table(size, std::vector<Rational>(size));
    table[0][0] = 1;
    for (std::size_t i = 1; i < size; ++i) {
        table[0][i] = table[0][i - 1] * shift;
        for (std::size_t k = 1; k <= i; ++k) {
            table[k][i] = table[k][i - 1] * shift + table[k - 1][i - 1];
        }
    }
    return table;
}

RationalMatrix smoothness_matrix(const SplineSpace& space, const Control& control) {
    const Mesh& mesh = space.mesh();
    const auto width = static_cast<std::size_t>(space.degree().x) + 1;
    const auto height = static_cast<std::size_t>(space.degree().y) + 1;
    constexpr std::size_t bytes_per_entry = 128;
    require_memory(mesh.cells().size() * width * height, (width + height) * bytes_per_entry,
                   "the definition's matrix");
    RationalMatrix matrix(to_index(mesh.cells().size() * width * height));

    for (const auto& beside : cells_beside_edges(mesh)) {
        const std::pair<Index, Index>& edge = beside.first;
        const std::array<Index, 2>& sides = beside.second;
        const Index inner = std::min(sides[0], sides[1]);
        const std::array cells{sides[0] == no_index ? inner : sides[0],
                               sides[1] == no_index ? inner : sides[1]};
        // Both polynomials are expanded about the edge's first vertex.
        const Vertex& centre = mesh.vertices()[mesh.vertices_on(edge.first)[edge.second]];
        const auto expand = [&](Axis axis, Index corner) {
            return taylor_table(space.degree().on(axis),
                                mesh.knots(axis)[centre.knot(axis)] - mesh.knots(axis)[corner]);
        };
        const std::array<TaylorTable, 2> in_x{expand(Axis::x, mesh.cells()[cells[0]].x0),
                                              expand(Axis::x, mesh.cells()[cells[1]].x0)};
        const std::array<TaylorTable, 2> in_y{expand(Axis::y, mesh.cells()[cells[0]].y0),
                                              expand(Axis::y, mesh.cells()[cells[1]].y0)};
        const auto match = [&](std::size_t a, std::size_t b) {
            control.checkpoint();
            for (std::size_t side = 0; side < 2; ++side) {
                for (std::size_t i = a; i < width && sides[side] != no_index; ++i) {
                    for (std::size_t j = b; j < height; ++j) {
                        if (in_x[side][a][i] != 0 && in_y[side][b][j] != 0) {
                            matrix.add(static_cast<Index>((cells[side] * width + i) * height + j),
                                       in_x[side][a][i] * in_y[side][b][j] * (side == 0 ? 1 : -1));
                        }
                    }
                }
            }
            matrix.end_row();
        };
        const Orientation orientation = mesh.lines()[edge.first].orientation;
        const auto broken = static_cast<std::size_t>(
            space.multiplicity(orientation, mesh.multiplicities(edge.first)[edge.second]));
        for (std::size_t a = 0; a < width - (orientation == Orientation::vertical ? broken : 0); ++a) {
            for (std::size_t b = 0; b < height - (orientation == Orientation::horizontal ? broken : 0); ++b) {
                match(a, b);
            }
        }
    }
    return matrix;
}

PlainDimension nullity_of_definition(const RationalMatrix& matrix, const Control& control) {
    const ProvedRank proved = proved_rank(matrix, control);
    return {Count{matrix.columns()} - proved.rank,
            fmt::format("the matrix of smoothness conditions is {} x {} of rank {}: {}", matrix.rows(),
                        matrix.columns(), proved.rank, describe(proved.proof))};
}

}  // namespace tmesh
