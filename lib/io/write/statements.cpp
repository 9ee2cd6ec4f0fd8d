#include "io/write/statements.hpp"

#include <string>
#include <vector>

namespace tmesh {

void list_statements(const Mesh& mesh, const StatementSink& sink) {
    std::array<std::vector<std::string>, 2> numbers;
    for (const Axis axis : {Axis::x, Axis::y}) {
        for (const Rational& knot : mesh.knots(axis)) {
            numbers[static_cast<std::size_t>(axis)].push_back(to_string(knot));
        }
    }
    const auto position = [&](Index line) -> std::string_view {
        const Line& at = mesh.lines()[line];
        const std::string_view name = mesh.name(line);
        return name.empty() ? numbers[static_cast<std::size_t>(across(at.orientation))][at.position] : name;
    };

    for (const Cell& box : mesh.boxes()) {
        sink.box({position(mesh.find_line(Orientation::vertical, box.x0, box.y0)),
                  position(mesh.find_line(Orientation::horizontal, box.y0, box.x0)),
                  position(mesh.find_line(Orientation::vertical, box.x1, box.y0)),
                  position(mesh.find_line(Orientation::horizontal, box.y1, box.x0))});
    }
    for (Index line = 0; line < mesh.lines().size(); ++line) {
        const Orientation orientation = mesh.lines()[line].orientation;
        const std::span<const Multiplicity> edges = mesh.multiplicities(line);
        const auto end = [&](std::size_t i) {
            return position(mesh.vertices()[mesh.vertices_on(line)[i]].line(perpendicular(orientation)));
        };
        for (std::size_t from = 0, to = 1; from < edges.size(); from = to++) {
            while (to < edges.size() && edges[to] == edges[from]) {
                ++to;
            }
            if (edges[from] != on_boundary) {
                sink.segment(orientation, {position(line), end(from), end(to)}, edges[from]);
            }
        }
    }
}

}  // namespace tmesh
