#include "io/write/statements.hpp"

#include <string>
#include <vector>

#include "mesh/outline.hpp"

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
    for (const auto& [orientation, at, from, to, multiplicity] : outline_of(mesh).stretches) {
        const Orientation crossing = perpendicular(orientation);
        sink.segment(
            orientation,
            {position(mesh.find_line(orientation, at, from)), position(mesh.find_line(crossing, from, at)),
             position(mesh.find_line(crossing, to, at))},
            multiplicity);
    }
}

}  // namespace tmesh
