// A mesh under construction, and the steps that make it. Each step throws InputError for what it finds.
#pragma once

#include <string>
#include <vector>

#include "mesh/mesh_data.hpp"
#include "tmesh/error.hpp"

namespace tmesh {

/// A segment or a box's side, as it was given.
struct Piece {
    Index position;
    Index from;
    Index to;
    Index name;    ///< Of its position, or no_index.
    Index source;  ///< Its line in the file.
    Multiplicity multiplicity;
    Orientation orientation;
    std::int8_t winding;  ///< +1 for a box's left side, -1 for its right side, else 0.
};

/// Until drop_unused_knots(), the knot tables also hold the points where pieces meet between two vertices.
struct Draft {
    Mesh::Data mesh;
    /// After merge_pieces(), line i is made of pieces[first_piece[i]..first_piece[i + 1]).
    std::vector<Piece> pieces;
    std::vector<Index> first_piece;
    Index horizontal_lines = 0;
    /// For each vertical line, the nearest horizontal line below its lower end, or no_index.
    std::vector<Index> line_below;
    /// For each line, after find_cells().
    std::vector<bool> meets_boundary;

    [[nodiscard]] std::span<const Piece> pieces_of(Index line) const {
        return std::span(pieces).subspan(first_piece[line], first_piece[line + 1] - first_piece[line]);
    }

    /// Where the file gives a piece of the line that covers knots from..to.
    [[nodiscard]] SourceLine source_of(Index line, Index from, Index to) const;

    /// Throws MeshError. The point takes the place of `{}` in the cause.
    [[noreturn]] void refuse(const char* cause, Index x, Index y, SourceLine source) const;
};

/// Pieces to lines.
void merge_pieces(Draft& draft);
/// Lines to vertices, by a sweep.
void find_vertices(Draft& draft);
/// Gives each edge its multiplicity.
void assign_multiplicities(Draft& draft);
/// Finds the cells and the boundary, and checks every face.
void find_cells(Draft& draft);
void find_l_edges(Draft& draft);
void drop_unused_knots(Mesh::Data& mesh);

}  // namespace tmesh
