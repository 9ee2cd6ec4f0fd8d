#include "mesh/draft.hpp"

#include <fmt/format.h>

#include "exact/decimals.hpp"

namespace tmesh {

SourceLine Draft::source_of(Index line, Index from, Index to) const {
    for (const Piece& piece : pieces_of(line)) {
        if (piece.from <= from && to <= piece.to) {
            return piece.source;
        }
    }
    return 0;
}

std::string Draft::point(Index x, Index y) const {
    return fmt::format("({}, {})", readable(mesh.knots[Axis::x][x]), readable(mesh.knots[Axis::y][y]));
}

std::string Draft::point(Orientation orientation, Index position, Index knot) const {
    return orientation == Orientation::horizontal ? point(knot, position) : point(position, knot);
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
