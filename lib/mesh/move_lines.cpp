#include <vector>

#include "tmesh/mesh_builder.hpp"

namespace tmesh {

Mesh move_lines(const Mesh& mesh, std::span<const Rational> positions) {
    if (positions.size() != mesh.lines().size()) {
        throw InputError("moving a mesh takes one position for each line");
    }
    MeshBuilder builder;
    std::vector<Coordinate> moved;
    moved.reserve(positions.size());
    for (const Rational& position : positions) {
        moved.push_back(builder.coordinate(position));
    }
    for (const Cell& box : mesh.boxes()) {
        const Vertex& low = mesh.vertices()[mesh.find_vertex(box.x0, box.y0)];
        const Vertex& high = mesh.vertices()[mesh.find_vertex(box.x1, box.y1)];
        builder.box(moved[low.vertical], moved[low.horizontal], moved[high.vertical], moved[high.horizontal]);
    }
    for (Index line = 0; line < positions.size(); ++line) {
        const Orientation orientation = mesh.lines()[line].orientation;
        const std::span<const Multiplicity> multiplicities = mesh.multiplicities(line);
        const auto crossing = [&](std::size_t i) {
            return mesh.vertices()[mesh.vertices_on(line)[i]].line(perpendicular(orientation));
        };
        for (std::size_t i = 0, first = 0; i < multiplicities.size(); ++i) {
            if (positions[crossing(i)] >= positions[crossing(i + 1)]) {
                throw InputError("the new positions change the order of the vertices on a line");
            }
            if (i + 1 == multiplicities.size() || multiplicities[i + 1] != multiplicities[i]) {
                if (multiplicities[i] != on_boundary) {
                    builder.segment(orientation, moved[line], moved[crossing(first)], moved[crossing(i + 1)],
                                    multiplicities[i]);
                }
                first = i + 1;
            }
        }
    }
    Mesh result = builder.build();
    // Nothing inside the domain keeps apart the two banks of a notch.
    if (result.vertices().size() != mesh.vertices().size() || result.lines().size() != mesh.lines().size() ||
        result.cells().size() != mesh.cells().size()) {
        throw InputError("the new positions make the domain meet itself");
    }
    return result;
}

}  // namespace tmesh
