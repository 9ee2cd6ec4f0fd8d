#include "basis/filled_space.hpp"

#include <algorithm>
#include <array>

#include "tmesh/mesh_builder.hpp"

namespace tmesh {
namespace {

/// The knots that new lines may pass, which bounds the new vertices: a few for each old one, and any small
/// mesh.
std::size_t filling_budget(const Mesh& mesh) {
    return 16 * mesh.vertices().size() + 10'000;
}

bool is_rectangle_domain(const Mesh& mesh) {
    return std::ranges::none_of(mesh.lines(), [&](const Line& line) {
        const auto own = mesh.multiplicities(static_cast<Index>(&line - mesh.lines().data()));
        return line.position != 0 && line.position + 1 != mesh.knots(across(line.orientation)).size() &&
               std::ranges::find(own, on_boundary) != own.end();
    });
}

/// How far a line goes on, each way, before it touches a cell or leaves the bounding rectangle.
Line continued_line(const CofactorTable& table, Line line) {
    const auto is_void_after = [&](Index knot) {
        const Index before = std::max<Index>(line.position, 1) - 1;
        const Cell strip = line.orientation == Orientation::horizontal
                               ? Cell{knot, before, knot + 1, line.position + 1}
                               : Cell{before, knot, line.position + 1, knot + 1};
        return table.tree().hull(strip).count == 0;
    };
    while (line.from > 0 && is_void_after(line.from - 1)) {
        --line.from;
    }
    while (line.to + 1 < table.mesh().knots(along(line.orientation)).size() && is_void_after(line.to)) {
        ++line.to;
    }
    return line;
}

}  // namespace

std::optional<SplineSpace> filled_space(const CofactorTable& table) {
    const Mesh& mesh = table.mesh();
    if (is_rectangle_domain(mesh) || table.space().boundary() == Boundary::zero) {
        return std::nullopt;
    }
    MeshBuilder builder;
    std::array<std::vector<Coordinate>, 2> coordinates;
    for (const Axis axis : {Axis::x, Axis::y}) {
        for (const Rational& knot : mesh.knots(axis)) {
            coordinates[static_cast<std::size_t>(axis)].push_back(builder.coordinate(knot));
        }
    }
    builder.box(coordinates[0].front(), coordinates[1].front(), coordinates[0].back(), coordinates[1].back());
    std::size_t passed = 0;
    for (Index index = 0; index < mesh.lines().size(); ++index) {
        const Line& line = mesh.lines()[index];
        const Axis axis = along(line.orientation);
        const auto add = [&](Index from, Index to, int multiplicity) {
            const std::vector<Coordinate>& ends = coordinates[static_cast<std::size_t>(axis)];
            if (from < to) {
                builder.segment(
                    line.orientation,
                    coordinates[static_cast<std::size_t>(across(line.orientation))][line.position],
                    ends[from], ends[to], multiplicity);
            }
        };
        // Off the interior any multiplicity is right; the line's largest lets all its B-splines go on.
        const std::span<const Multiplicity> own = mesh.multiplicities(index);
        Multiplicity largest = 1;
        for (const Multiplicity multiplicity : own) {
            largest = multiplicity == on_boundary ? largest : std::max(largest, multiplicity);
        }
        const std::span<const Index> on = mesh.vertices_on(index);
        for (std::size_t i = 0; i < own.size(); ++i) {
            add(mesh.vertices()[on[i]].knot(axis), mesh.vertices()[on[i + 1]].knot(axis),
                std::min(own[i], largest));
        }
        const Line longer = continued_line(table, line);
        add(longer.from, line.from, largest);
        add(line.to, longer.to, largest);
        passed += (longer.to - longer.from) - (line.to - line.from);
        if (passed > filling_budget(mesh)) {
            return std::nullopt;
        }
    }
    return SplineSpace(builder.build(), table.space().degree(), table.space().smoothness());
}

}  // namespace tmesh
