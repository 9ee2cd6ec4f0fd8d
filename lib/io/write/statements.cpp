#include "io/write/statements.hpp"

#include <string>
#include <vector>

#include "mesh/outline.hpp"
#include "volume/box_tree.hpp"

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

void list_lowerings(const Patch& patch, const RowSink& sink) {
    const std::span<const Cell> cells = patch.mesh.cells();
    if (!patch.lowering.empty() && patch.lowering.size() != cells.size()) {
        throw InputError("each cell needs one lowering");
    }
    const auto x = [&](Index knot) { return to_string(patch.mesh.knots(Axis::x)[knot]); };
    const auto y = [&](Index knot) { return to_string(patch.mesh.knots(Axis::y)[knot]); };
    for (std::size_t i = 0; i < patch.lowering.size(); ++i) {
        if (patch.lowering[i] != 0) {
            sink(std::array{x(cells[i].x0), y(cells[i].y0), x(cells[i].x1), y(cells[i].y1)},
                 patch.lowering[i]);
        }
    }
}

void list_boxes(const Volume& volume, const RowSink& sink) {
    std::array<std::string, 6> words;
    for (const Box& cell : volume.cells()) {
        for (std::size_t k = 0; k < 6; ++k) {
            words[k] = to_string(volume.knots(k % 3)[(k < 3 ? cell.low : cell.high)[k % 3]]);
        }
        sink(words, std::nullopt);
    }
}

void list_walls(const Volume& volume, const RowSink& sink) {
    for (const Face& face : volume.faces()) {
        if (face.multiplicity > 1 && face.multiplicity != on_boundary) {
            const auto low = [&](std::size_t axis) {
                return to_string(volume.knots(axis)[face.box.low[axis]]);
            };
            const auto high = [&](std::size_t axis) {
                return to_string(volume.knots(axis)[face.box.high[axis]]);
            };
            const auto [u, v] = other_axes(face.axis);
            sink(std::array{std::string(1, "xyz"[face.axis]), low(face.axis), low(u), low(v), high(u),
                            high(v)},
                 face.multiplicity);
        }
    }
}

}  // namespace tmesh
