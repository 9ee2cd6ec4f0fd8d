// Walks the vertices from left to right, counting the boxes that cover each face.
#include <fmt/format.h>

#include <algorithm>

#include "mesh/draft.hpp"
#include "support/disjoint_sets.hpp"

namespace tmesh {
namespace {

/// The edges that leave a vertex, and which of its quadrants lie in the domain.
struct Star {
    bool west, east, south, north;
    bool south_west, south_east, north_west, north_east;

    [[nodiscard]] int inside() const {
        return int{south_west} + int{south_east} + int{north_west} + int{north_east};
    }
};

/// What lies just above a horizontal line, at the sweep's position.
struct FaceAbove {
    Count boxes = 0;
    Index cell = no_index;
    Index stop = 0;  ///< The line's next vertex, in Mesh::Data::stops.
    Index boundary_vertex = no_index;
};

class CellSweep {
public:
    explicit CellSweep(Draft& draft) : draft_(draft), mesh_(draft.mesh), above_(draft.horizontal_lines) {
        for (Index line = 0; line < draft.horizontal_lines; ++line) {
            above_[line].stop = mesh_.starts[line];
        }
    }

    void run() {
        draft_.meets_boundary.resize(mesh_.lines.size());
        mesh_.cells.reserve(mesh_.vertices.size());
        for (Index vertical = draft_.horizontal_lines; vertical < mesh_.lines.size(); ++vertical) {
            climb(vertical);
        }
        classify_boundary();
    }

private:
    struct BoundaryVertex {
        Index vertex;
        bool opens_domain;  ///< Its north-east quadrant is inside.
    };

    /// Entry i: how the count of boxes across the line changes at its vertex i.
    void find_winding_steps(Index vertical) {
        const std::span<const Index> on = mesh_.vertices_on(vertical);
        winding_steps_.assign(on.size(), 0);
        const auto step_at = [&](Index y) -> Count& {
            const auto found = std::partition_point(
                on.begin(), on.end(), [&](Index vertex) { return mesh_.vertices[vertex].y < y; });
            return winding_steps_[static_cast<std::size_t>(found - on.begin())];
        };
        for (const Piece& piece : draft_.pieces_of(vertical)) {
            if (piece.winding != 0) {
                step_at(piece.from) += piece.winding;
                step_at(piece.to) -= piece.winding;
            }
        }
    }

    void climb(Index vertical) {
        find_winding_steps(vertical);
        const std::span<const Index> on = mesh_.vertices_on(vertical);
        const Index below = draft_.line_below[vertical];
        Count left = below == no_index ? 0 : above_[below].boxes;
        Count winding = 0;
        Index open_cell = no_index;
        for (Index i = 0; i < on.size(); ++i) {
            const Vertex& vertex = mesh_.vertices[on[i]];
            const Line& horizontal = mesh_.lines[vertex.horizontal];
            FaceAbove& face = above_[vertex.horizontal];
            Star star{};
            star.west = horizontal.from < vertex.x;
            star.east = horizontal.to > vertex.x;
            star.south = i > 0;
            star.north = i + 1 < on.size();
            star.south_west = left > 0;
            star.south_east = left + winding > 0;
            left = star.west ? face.boxes : left;
            winding += winding_steps_[i];
            star.north_west = left > 0;
            star.north_east = left + winding > 0;
            face.boxes = left + winding;
            if (star.inside() < 4 || (star.west != star.east && star.south != star.north)) {
                check(vertex, star);
            }

            if (star.east && open_cell != no_index) {
                mesh_.cells[open_cell].y1 = vertex.y;
                open_cell = no_index;
            }
            if (star.north && star.west && star.north_west && face.cell != no_index) {
                mesh_.cells[face.cell].x1 = vertex.x;
            }
            if (star.north && star.east && star.north_east) {
                face.cell = open_cell = static_cast<Index>(mesh_.cells.size());
                mesh_.cells.push_back({vertex.x, vertex.y, no_index, no_index});
            }
            if (star.inside() < 4) {
                trace_boundary(on[i], star, mesh_.starts[vertical] + i);
            }
            ++face.stop;
        }
    }

    void check(const Vertex& vertex, const Star& star) const {
        const auto refuse = [&](const char* cause, SourceLine source) {
            draft_.refuse(cause, vertex.x, vertex.y, source);
        };
        constexpr const char* outside = "the segment runs outside the domain from {}";
        if (star.north && !star.north_west && !star.north_east) {
            refuse(outside, draft_.source_of(vertex.vertical, vertex.y, vertex.y + 1));
        }
        if (star.east && !star.north_east && !star.south_east) {
            refuse(outside, draft_.source_of(vertex.horizontal, vertex.x, vertex.x + 1));
        }
        const bool pinched = star.inside() == 2 && star.south_west == star.north_east;
        // At a corner, one face fills three quadrants, among them the one opposite both edges.
        const bool corner = star.west != star.east && star.south != star.north;
        const bool reflex_inside = star.east ? (star.north ? star.south_west : star.north_west)
                                             : (star.north ? star.south_east : star.north_east);
        if (pinched || (corner && reflex_inside)) {
            refuse(pinched ? "the domain is pinched at {}"
                           : "two segments form a corner at {}, so a face is not a rectangle",
                   std::max(draft_.source_of(vertex.horizontal, vertex.x, vertex.x),
                            draft_.source_of(vertex.vertical, vertex.y, vertex.y)));
        }
    }

    void trace_boundary(Index vertex, const Star& star, Index vertical_stop) {
        FaceAbove& face = above_[mesh_.vertices[vertex].horizontal];
        const auto here = static_cast<Index>(boundary_.size());
        boundary_.push_back({vertex, star.north_east});
        if (star.south_west != star.south_east) {
            boundary_edges_.emplace_back(here - 1, here);
        }
        if (star.south_west != star.north_west) {
            boundary_edges_.emplace_back(face.boundary_vertex, here);
        }
        face.boundary_vertex = here;
        if (star.north_west != star.north_east) {
            mesh_.multiplicities[vertical_stop] = on_boundary;
        }
        if (star.south_east != star.north_east) {
            mesh_.multiplicities[face.stop] = on_boundary;
        }
    }

    /// At a loop's first vertex, the north-east quadrant is what the loop encloses: a piece or a hole.
    void classify_boundary() {
        DisjointSets loops(boundary_.size());
        for (const auto& [from, to] : boundary_edges_) {
            loops.join(from, to);
        }
        for (Index i = 0; i < boundary_.size(); ++i) {
            Vertex& vertex = mesh_.vertices[boundary_[i].vertex];
            draft_.meets_boundary[vertex.horizontal] = draft_.meets_boundary[vertex.vertical] = true;
            const Index loop = loops.find(i);
            vertex.place = loop == 0 ? VertexPlace::outer_boundary : VertexPlace::hole_boundary;
            if (loop != i || loop == 0) {
                continue;
            }
            if (boundary_[i].opens_domain) {
                draft_.refuse("the domain is in several pieces: a second one starts at {}", vertex.x,
                              vertex.y, draft_.source_of(vertex.vertical, vertex.y, vertex.y));
            }
            ++mesh_.holes;
        }
    }

    Draft& draft_;
    Mesh::Data& mesh_;
    std::vector<FaceAbove> above_;
    std::vector<Count> winding_steps_;
    std::vector<BoundaryVertex> boundary_;
    std::vector<std::pair<Index, Index>> boundary_edges_;
};

}  // namespace

void find_cells(Draft& draft) {
    CellSweep(draft).run();
}

}  // namespace tmesh
