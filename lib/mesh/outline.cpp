#include "mesh/outline.hpp"

#include <algorithm>
#include <array>
#include <map>

#include "tmesh/mesh_builder.hpp"

namespace tmesh {
namespace {

/// Gives a builder each knot and each name once.
class KnotCoordinates {
public:
    KnotCoordinates(MeshBuilder& builder, const Mesh& source, Names names)
        : builder_(builder), source_(source) {
        for (const Axis axis : {Axis::x, Axis::y}) {
            plain_.at(static_cast<std::size_t>(axis)).assign(source.knots(axis).size(), {no_index});
            for (const auto& [name, value] :
                 names == Names::keep ? source.names(axis) : std::span<const NamedCoordinate>()) {
                named_.emplace(name, builder.coordinate(axis, name, value));
            }
        }
    }

    Coordinate knot(Axis axis, Index knot) {
        Coordinate& known = plain_.at(static_cast<std::size_t>(axis))[knot];
        return known.id != no_index ? known : known = builder_.coordinate(source_.knots(axis)[knot]);
    }

    /// By the name of the source's line at either end, since collinear lines may have different names.
    Coordinate position(const Stretch& stretch) {
        for (const Index end : {stretch.from, stretch.to}) {
            const Index line =
                named_.empty() ? no_index : source_.find_line(stretch.orientation, stretch.position, end);
            if (line != no_index && !source_.name(line).empty()) {
                return named_.at(source_.name(line));
            }
        }
        return knot(across(stretch.orientation), stretch.position);
    }

private:
    MeshBuilder& builder_;
    const Mesh& source_;
    std::array<std::vector<Coordinate>, 2> plain_;
    std::map<std::string_view, Coordinate> named_;
};

}  // namespace

Outline outline_of(const Mesh& mesh) {
    Outline outline{{mesh.boxes().begin(), mesh.boxes().end()}, {}};
    for (Index line = 0; line < mesh.lines().size(); ++line) {
        const Line& whole = mesh.lines()[line];
        const std::span<const Multiplicity> edges = mesh.multiplicities(line);
        const auto knot = [&](std::size_t i) {
            return mesh.vertices()[mesh.vertices_on(line)[i]].knot(along(whole.orientation));
        };
        for (std::size_t from = 0, to = 1; from < edges.size(); from = to++) {
            while (to < edges.size() && edges[to] == edges[from]) {
                ++to;
            }
            if (edges[from] != on_boundary) {
                outline.stretches.push_back(
                    {whole.orientation, whole.position, knot(from), knot(to), edges[from]});
            }
        }
    }
    return outline;
}

std::vector<Stretch> merged_stretches(std::vector<Stretch> stretches) {
    const auto kind = [](const Stretch& own) {
        return std::tuple(own.orientation, own.position, own.multiplicity);
    };
    std::ranges::sort(stretches, {}, [&](const Stretch& own) { return std::pair(kind(own), own.from); });
    std::vector<Stretch> merged;
    for (const Stretch& own : stretches) {
        if (!merged.empty() && kind(merged.back()) == kind(own) && own.from <= merged.back().to) {
            merged.back().to = std::max(merged.back().to, own.to);
        } else {
            merged.push_back(own);
        }
    }
    return merged;
}

Outline cropped(const Outline& outline, const Cell& window) {
    Outline result;
    for (const Cell& box : outline.boxes) {
        const Cell part{std::max(box.x0, window.x0), std::max(box.y0, window.y0), std::min(box.x1, window.x1),
                        std::min(box.y1, window.y1)};
        if (part.x0 < part.x1 && part.y0 < part.y1) {
            result.boxes.push_back(part);
        }
    }
    const Cell turned{window.y0, window.x0, window.y1, window.x1};
    for (Stretch stretch : outline.stretches) {
        const Cell& limits = stretch.orientation == Orientation::horizontal ? window : turned;
        stretch.from = std::max(stretch.from, limits.x0);
        stretch.to = std::min(stretch.to, limits.x1);
        if (stretch.from < stretch.to && limits.y0 < stretch.position && stretch.position < limits.y1) {
            result.stretches.push_back(stretch);
        }
    }
    return result;
}

std::optional<Mesh> mesh_of(const Outline& outline, const Mesh& source, Names names) {
    if (outline.boxes.empty()) {
        return std::nullopt;
    }
    MeshBuilder builder;
    KnotCoordinates at(builder, source, names);
    for (const auto& [x0, y0, x1, y1] : outline.boxes) {
        const std::array sides{at.position({Orientation::vertical, x0, y0, y1}),
                               at.position({Orientation::horizontal, y0, x0, x1}),
                               at.position({Orientation::vertical, x1, y0, y1}),
                               at.position({Orientation::horizontal, y1, x0, x1})};
        builder.box(sides[0], sides[1], sides[2], sides[3]);
    }
    for (const Stretch& stretch : outline.stretches) {
        const Axis axis = along(stretch.orientation);
        const std::array knots{at.position(stretch), at.knot(axis, stretch.from), at.knot(axis, stretch.to)};
        builder.segment(stretch.orientation, knots[0], knots[1], knots[2], stretch.multiplicity);
    }
    try {
        return builder.build();
    } catch (const InputError&) {
        return std::nullopt;
    }
}

std::optional<Departure> departure(const Mesh& mesh, Index vertex, Orientation orientation, bool forward) {
    const Index line = mesh.vertices()[vertex].line(orientation);
    const std::span<const Index> vertices = mesh.vertices_on(line);
    const auto place = static_cast<Index>(std::ranges::lower_bound(vertices, vertex) - vertices.begin());
    if (forward ? place + 1 == vertices.size() : place == 0) {
        return std::nullopt;
    }
    return forward ? Departure{line, place, vertices[place + 1]}
                   : Departure{line, place - 1, vertices[place - 1]};
}

}  // namespace tmesh
