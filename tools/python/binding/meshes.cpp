// Making meshes and spaces, and looking at them.
#include <cctype>
#include <map>

#include "offer.hpp"
#include "tmesh/function_mesh.hpp"
#include "tmesh/mesh_builder.hpp"
#include "tmesh/symbols.hpp"
#include "tmesh/write.hpp"

namespace tmesh::python {
namespace {

/// A number, or the name of one.
struct Written {
    std::string name;
    Rational value;
};

using Rows = std::vector<std::vector<Written>>;
using Names = std::vector<NamedCoordinate>;

Mesh mesh_of_lists(const Rows& boxes, const Rows& h, const Rows& v, const Names& x, const Names& y) {
    MeshBuilder builder;
    std::map<std::string, Coordinate> named;
    for (const Axis axis : {Axis::x, Axis::y}) {
        for (const auto& [name, value] : axis == Axis::x ? x : y) {
            named.emplace(name, builder.coordinate(axis, name, value));
        }
    }
    const auto at = [&](const Written& written) {
        if (!written.name.empty() && !named.contains(written.name)) {
            throw InputError("'" + written.name + "' is neither a number nor a name in x or y");
        }
        return written.name.empty() ? builder.coordinate(written.value) : named.at(written.name);
    };
    for (const std::vector<Written>& box : boxes) {
        if (box.size() != 4) {
            throw InputError("a box is (x0, y0, x1, y1)");
        }
        builder.box(at(box[0]), at(box[1]), at(box[2]), at(box[3]));
    }
    for (const Orientation orientation : {Orientation::horizontal, Orientation::vertical}) {
        for (const std::vector<Written>& row : orientation == Orientation::horizontal ? h : v) {
            if (row.size() != 3 && (row.size() != 4 || denominator(row[3].value) != 1)) {
                throw InputError("a segment is (position, from, to), with an optional whole multiplicity");
            }
            const Rational multiplicity =
                row.size() == 3 ? Rational(1) : std::clamp<Rational>(row[3].value, -1, on_boundary);
            builder.segment(orientation, at(row[0]), at(row[1]), at(row[2]), multiplicity.convert_to<int>());
        }
    }
    return builder.build();
}

Index line_of(const Mesh& mesh, Index line) {
    if (line >= mesh.lines().size()) {
        throw nb::index_error("the mesh has no such line");
    }
    return line;
}

}  // namespace

template <>
struct Convert<Written> {
    static Written from(nb::handle value) {
        const std::string text = nb::isinstance<nb::str>(value) ? from_python<std::string>(value) : "";
        return std::isalpha(static_cast<unsigned char>(text[0])) != 0
                   ? Written{text, 0}
                   : Written{"", from_python<Rational>(value)};
    }
};

void offer_meshes(nb::module_& module) {
    offer(module, "mesh_of_lists", mesh_of_lists);
    offer(
        module, "mesh_of_json",
        +[](const std::string& text) { return parse_patches(text, "pickle").at(0).mesh; });
    offer(module, "parse_patches", parse_patches);
    offer(
        module, "read_patches",
        +[](const std::string& path, const ReadOptions& options) { return read_patches(path, options); });
    offer(module, "generate_mesh", generate_mesh);
    offer(module, "move_lines", move_lines);
    offer(module, "extended_mesh", extended_mesh);
    offer(module, "implied_mesh", implied_mesh);
    offer(module, "line_symbols", line_symbols);

    offer(
        module, "knots", +[](const Mesh& mesh, Axis axis) { return mesh.knots(axis); });
    offer(
        module, "lines", +[](const Mesh& mesh) { return mesh.lines(); });
    offer(
        module, "l_edges", +[](const Mesh& mesh) { return mesh.l_edges(); });
    offer(
        module, "vertices", +[](const Mesh& mesh) { return mesh.vertices(); });
    offer(
        module, "cells", +[](const Mesh& mesh) { return mesh.cells(); });
    offer(
        module, "boxes", +[](const Mesh& mesh) { return mesh.boxes(); });
    offer(
        module, "holes", +[](const Mesh& mesh) { return mesh.holes(); });
    offer(
        module, "cell_count", +[](const Mesh& mesh) { return mesh.cells().size(); });
    offer(
        module, "vertices_on",
        +[](const Mesh& mesh, Index line) { return mesh.vertices_on(line_of(mesh, line)); });
    offer(
        module, "multiplicities",
        +[](const Mesh& mesh, Index line) { return mesh.multiplicities(line_of(mesh, line)); });
    offer(
        module, "position", +[](const Mesh& mesh, Index line) { return mesh.position(line_of(mesh, line)); });
    offer(
        module, "name",
        +[](const Mesh& mesh, Index line) { return std::string(mesh.name(line_of(mesh, line))); });
    offer(
        module, "names",
        +[](const Mesh& mesh, Axis axis) { return Names(mesh.names(axis).begin(), mesh.names(axis).end()); });

    offer(module, "space_of", space_of);
    offer(
        module, "boundary", +[](const SplineSpace& space) { return space.boundary(); });
    offer(
        module, "mesh", +[](const SplineSpace& space) { return space.mesh(); });
    offer(
        module, "degree", +[](const SplineSpace& space) { return space.degree(); });
    offer(
        module, "smoothness", +[](const SplineSpace& space) { return space.smoothness(); });
}

}  // namespace tmesh::python
