#include "mesh/draft.hpp"

#include <fmt/format.h>

#include "exact/decimals.hpp"
#include "tmesh/mesh_builder.hpp"

namespace tmesh {

SourceLine Draft::source_of(Index line, Index from, Index to) const {
    for (const Piece& piece : pieces_of(line)) {
        if (piece.from <= from && to <= piece.to) {
            return piece.source;
        }
    }
    return 0;
}

void Draft::refuse(const char* cause, Index x, Index y, SourceLine source) const {
    const Rational& at_x = mesh.knots[Axis::x][x];
    const Rational& at_y = mesh.knots[Axis::y][y];
    throw MeshError(fmt::format(fmt::runtime(cause), fmt::format("({}, {})", readable(at_x), readable(at_y))),
                    source, at_x, at_y);
}

void drop_unused_knots(Mesh::Data& mesh) {
    for (const Axis axis : {Axis::x, Axis::y}) {
        std::vector<Index> renumbered(mesh.knots[axis].size(), no_index);
        std::vector<Rational> used;
        for (const Line& line : mesh.lines) {
            if (across(line.orientation) == axis && renumbered[line.position] == no_index) {
                renumbered[line.position] = to_index(used.size());
                used.push_back(std::move(mesh.knots[axis][line.position]));
            }
        }
        mesh.knots[axis] = std::move(used);
        if (mesh.knots[axis].size() == renumbered.size()) {
            continue;
        }
        const auto renumber = [&](auto&... knots) { ((knots = renumbered[knots]), ...); };
        for (Line& line : mesh.lines) {
            across(line.orientation) == axis ? renumber(line.position) : renumber(line.from, line.to);
        }
        for (Vertex& vertex : mesh.vertices) {
            renumber(axis == Axis::x ? vertex.x : vertex.y);
        }
        for (std::vector<Cell>* rectangles : {&mesh.cells, &mesh.boxes}) {
            for (Cell& cell : *rectangles) {
                axis == Axis::x ? renumber(cell.x0, cell.x1) : renumber(cell.y0, cell.y1);
            }
        }
    }
}

}  // namespace tmesh
