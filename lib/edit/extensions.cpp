#include "edit/extensions.hpp"

#include <algorithm>

#include "tmesh/error.hpp"

namespace tmesh {
namespace {

Index vertex_on(const Mesh& mesh, Orientation orientation, Index position, Index knot) {
    return orientation == Orientation::horizontal ? mesh.find_vertex(knot, position)
                                                  : mesh.find_vertex(position, knot);
}

/// Goes down the side of the cell to its corner, and from there along its other side.
std::optional<Index> far_side(const Mesh& mesh, const Tip& tip) {
    const Orientation crossing = perpendicular(tip.orientation);
    const Index side = mesh.find_line(crossing, tip.knot, tip.position);
    const std::span<const Index> vertices = mesh.vertices_on(side);
    auto corner = std::ranges::lower_bound(vertices, tip.position, {}, [&](Index vertex) {
        return mesh.vertices()[vertex].knot(along(crossing));
    });
    std::optional<Departure> edge;
    while (!edge && corner != vertices.begin()) {
        edge = departure(mesh, *--corner, tip.orientation, tip.forward);
    }
    if (!edge) {
        return std::nullopt;
    }
    // Beyond the boundary there is no cell with this corner.
    const Index near_corner = *corner;
    while (edge && !departure(mesh, edge->far_vertex, crossing, true)) {
        edge = departure(mesh, edge->far_vertex, tip.orientation, tip.forward);
    }
    if (!edge) {
        return std::nullopt;
    }
    const Vertex& low = mesh.vertices()[tip.forward ? near_corner : edge->far_vertex];
    const auto cell = std::ranges::lower_bound(mesh.cells(), std::pair(low.x, low.y), {},
                                               [](const Cell& own) { return std::pair(own.x0, own.y0); });
    const bool is_cell = cell != mesh.cells().end() && cell->x0 == low.x && cell->y0 == low.y &&
                         tip.position < (tip.orientation == Orientation::horizontal ? cell->y1 : cell->x1);
    return is_cell ? std::optional(mesh.vertices()[edge->far_vertex].knot(along(tip.orientation)))
                   : std::nullopt;
}

/// Calls visit(tip) wherever an extension may start.
template <class Visit>
void for_each_tip(const ExtendedSpaces& spaces, Visit visit) {
    const Mesh& mesh = spaces.given().mesh();
    for (Index vertex = 0; vertex < mesh.vertices().size(); ++vertex) {
        for (const Orientation orientation : {Orientation::horizontal, Orientation::vertical}) {
            for (const bool forward : {false, true}) {
                std::optional<Tip> tip = tip_at(mesh, vertex, orientation, forward);
                if (!tip) {
                    continue;
                }
                const int highest = tip->on_side && spaces.raises_sides()
                                        ? spaces.given().multiplicity(orientation, on_boundary)
                                        : tip->multiplicity;
                for (; tip->multiplicity <= highest; ++tip->multiplicity) {
                    visit(*tip);
                }
            }
        }
    }
}

/// Follows each tip through the extensions. Gives those that it passes, and the next ones.
std::pair<Extensions, Extensions> follow_tips(const ExtendedSpaces& spaces, const Extensions& extensions) {
    Extensions passed;
    Extensions next;
    for_each_tip(spaces, [&](Tip tip) {
        std::optional<Stretch> step = spaces.extension_at(tip);
        for (; step && extensions.contains(*step); step = spaces.extension_at(tip)) {
            passed.insert(*step);
            tip = advanced(tip, *step);
        }
        if (step) {
            next.insert(*step);
        }
    });
    return {std::move(passed), std::move(next)};
}

}  // namespace

SplineSpace ExtendedSpaces::with(const Extensions& extensions, Names names) const {
    Outline outline = outline_;
    outline.stretches.insert(outline.stretches.end(), extensions.begin(), extensions.end());
    std::optional<Mesh> mesh = mesh_of(outline, given_.mesh(), names);
    if (!mesh) {
        throw InputError("with its extensions, the mesh would pass the limit on vertices");
    }
    return given_.on(std::move(*mesh));
}

std::optional<Stretch> ExtendedSpaces::extension_at(const Tip& tip) const {
    const Mesh& mesh = given_.mesh();
    const Index vertex = vertex_on(mesh, tip.orientation, tip.position, tip.knot);
    std::optional<Index> end;
    if (const auto ahead =
            vertex == no_index ? std::nullopt : departure(mesh, vertex, tip.orientation, tip.forward);
        !ahead) {
        end = far_side(mesh, tip);
    } else if (given_.multiplicity(tip.orientation, mesh.multiplicities(ahead->line)[ahead->edge]) <
               given_.multiplicity(tip.orientation, static_cast<Multiplicity>(tip.multiplicity))) {
        end = mesh.vertices()[ahead->far_vertex].knot(along(tip.orientation));
    }
    if (!end) {
        return std::nullopt;
    }
    return Stretch{tip.orientation, tip.position, std::min(tip.knot, *end), std::max(tip.knot, *end),
                   tip.multiplicity};
}

bool ExtendedSpaces::are_attached(const Extensions& extensions) const {
    return follow_tips(*this, extensions).first.size() == extensions.size();
}

std::optional<Tip> tip_at(const Mesh& mesh, Index vertex, Orientation orientation, bool forward) {
    const std::optional<Departure> behind = departure(mesh, vertex, orientation, !forward);
    if (!behind) {
        return std::nullopt;
    }
    const Multiplicity own = mesh.multiplicities(behind->line)[behind->edge];
    const Vertex& at = mesh.vertices()[vertex];
    return Tip{orientation, at.knot(across(orientation)), at.knot(along(orientation)),
               forward,     own == on_boundary ? 1 : own, own == on_boundary};
}

Tip advanced(Tip tip, const Stretch& extension) {
    tip.knot = tip.forward ? extension.to : extension.from;
    return tip;
}

Extensions further_extensions(const ExtendedSpaces& spaces, const Extensions& extensions) {
    return follow_tips(spaces, extensions).second;
}

}  // namespace tmesh
