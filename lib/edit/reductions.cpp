#include "edit/reductions.hpp"

#include <algorithm>

#include "mesh/outline.hpp"

namespace tmesh {
namespace {

/// A mesh whose edges can be taken out.
class Thinning {
public:
    explicit Thinning(const Mesh& mesh) : mesh_(mesh) {
        for (Index line = 0; line < mesh.lines().size(); ++line) {
            edges_.emplace_back(mesh.multiplicities(line).begin(), mesh.multiplicities(line).end());
        }
    }

    /// The edges first..last - 1 of an l-edge, in the numbers of its line.
    [[nodiscard]] std::pair<Index, Index> edges_of(const LEdge& edge) const {
        const std::span<const Index> vertices = mesh_.vertices_on(edge.line);
        const auto place = [&](Index knot) {
            const Axis axis = along(mesh_.lines()[edge.line].orientation);
            return static_cast<Index>(
                std::ranges::lower_bound(vertices, knot, {},
                                         [&](Index own) { return mesh_.vertices()[own].knot(axis); }) -
                vertices.begin());
        };
        return {place(edge.from), place(edge.to)};
    }

    void lower(Index line, Index edge, Multiplicity multiplicity) {
        edges_[line][edge] = multiplicity;
        if (multiplicity == 0) {
            touched_.insert(touched_.end(),
                            {mesh_.vertices_on(line)[edge], mesh_.vertices_on(line)[edge + 1]});
        }
    }

    void remove(const LEdge& edge) {
        for (auto [first, last] = edges_of(edge); first < last; ++first) {
            lower(edge.line, first, 0);
        }
    }

    std::optional<Mesh> result() {
        while (!touched_.empty()) {
            const Index vertex = touched_.back();
            touched_.pop_back();
            if (!trim(vertex)) {
                return std::nullopt;
            }
        }
        Outline outline{boxes(), {}};
        for (Index line = 0; line < edges_.size(); ++line) {
            const Line& whole = mesh_.lines()[line];
            for (Index i = 0; i < edges_[line].size(); ++i) {
                const auto knot = [&](Index k) {
                    return mesh_.vertices()[mesh_.vertices_on(line)[k]].knot(along(whole.orientation));
                };
                if (edges_[line][i] != 0 && edges_[line][i] != on_boundary) {
                    outline.stretches.push_back(
                        {whole.orientation, whole.position, knot(i), knot(i + 1), edges_[line][i]});
                }
            }
        }
        return mesh_of(outline, mesh_, Names::drop);
    }

private:
    [[nodiscard]] std::optional<Departure> leaving(Index vertex, Orientation orientation,
                                                   bool forward) const {
        const std::optional<Departure> edge = departure(mesh_, vertex, orientation, forward);
        return edge && edges_[edge->line][edge->edge] != 0 ? edge : std::nullopt;
    }

    /// Faces are rectangles as long as a straight line passes through every vertex. False if the boundary
    /// would have to go.
    bool trim(Index vertex) {
        std::vector<Departure> left;
        for (const Orientation orientation : {Orientation::horizontal, Orientation::vertical}) {
            const std::optional<Departure> back = leaving(vertex, orientation, false);
            const std::optional<Departure> ahead = leaving(vertex, orientation, true);
            if (back && ahead) {
                return true;
            }
            if (const std::optional<Departure> only = back ? back : ahead) {
                left.push_back(*only);
            }
        }
        std::ranges::for_each(left, [&](const Departure& edge) { lower(edge.line, edge.edge, 0); });
        return left.empty() || mesh_.vertices()[vertex].place == VertexPlace::interior;
    }

    /// The sides of boxes are lines, so only a single box can stay. Otherwise each face becomes one.
    [[nodiscard]] std::vector<Cell> boxes() const {
        if (mesh_.boxes().size() == 1) {
            return {mesh_.boxes()[0]};
        }
        std::vector<Cell> faces;
        for (const Cell& cell : mesh_.cells()) {
            const Index corner = mesh_.find_vertex(cell.x0, cell.y0);
            const auto side_end = [&](Orientation orientation) {
                std::optional<Departure> edge = leaving(corner, orientation, true);
                while (edge && !leaving(edge->far_vertex, perpendicular(orientation), true)) {
                    edge = leaving(edge->far_vertex, orientation, true);
                }
                return edge ? mesh_.vertices()[edge->far_vertex].knot(along(orientation)) : no_index;
            };
            const Cell face{cell.x0, cell.y0, side_end(Orientation::horizontal),
                            side_end(Orientation::vertical)};
            if (face.x1 != no_index && face.y1 != no_index) {
                faces.push_back(face);
            }
        }
        return faces;
    }

    const Mesh& mesh_;
    /// 0 for an edge that is gone.
    std::vector<std::vector<Multiplicity>> edges_;
    std::vector<Index> touched_;
};

Cell whole_window(const Mesh& mesh) {
    return {0, 0, to_index(mesh.knots(Axis::x).size() - 1), to_index(mesh.knots(Axis::y).size() - 1)};
}

/// With one box, if the domain is a rectangle.
Outline plain_outline(const Mesh& mesh) {
    Outline outline = outline_of(mesh);
    const auto inner_corners = std::ranges::count_if(mesh.vertices(), [&](const Vertex& vertex) {
        const Cell all = whole_window(mesh);
        return vertex.place != VertexPlace::interior && vertex.x != all.x0 && vertex.x != all.x1 &&
               vertex.y != all.y0 && vertex.y != all.y1;
    });
    if (inner_corners == 0) {
        outline.boxes = {whole_window(mesh)};
    }
    return outline;
}

std::optional<Mesh> with_plain_boxes(const std::optional<Mesh>& mesh) {
    return mesh && mesh->boxes().size() > 1 ? mesh_of(plain_outline(*mesh), *mesh, Names::drop) : mesh;
}

std::optional<Mesh> shortened(const Mesh& mesh, const LEdge& edge, bool at_start) {
    Thinning thinning(mesh);
    const auto [first, last] = thinning.edges_of(edge);
    thinning.lower(edge.line, at_start ? first : last - 1, 0);
    return last - first > 1 ? with_plain_boxes(thinning.result()) : std::nullopt;
}

std::optional<Mesh> with_lower_multiplicity(const Mesh& mesh, const LEdge& edge) {
    Thinning thinning(mesh);
    const auto [first, last] = thinning.edges_of(edge);
    const std::span<const Multiplicity> own = mesh.multiplicities(edge.line);
    const Multiplicity highest = std::ranges::max(own.subspan(first, last - first));
    for (Index i = first; i < last && highest > 1; ++i) {
        thinning.lower(edge.line, i, std::min(own[i], static_cast<Multiplicity>(highest - 1)));
    }
    return highest > 1 ? with_plain_boxes(thinning.result()) : std::nullopt;
}

}  // namespace

std::optional<Mesh> part_within(const Mesh& mesh, const Cell& window) {
    return with_plain_boxes(mesh_of(cropped(outline_of(mesh), window), mesh, Names::drop));
}

std::optional<Mesh> without_strip(const Mesh& mesh, std::size_t side, Index knots) {
    Cell window = whole_window(mesh);
    if (knots >= (side % 2 == 0 ? window.x1 : window.y1)) {
        return std::nullopt;
    }
    Index& moved = *std::array{&window.x0, &window.y0, &window.x1, &window.y1}.at(side);
    moved = side < 2 ? moved + knots : moved - knots;
    return part_within(mesh, window);
}

std::optional<Mesh> without_l_edges(const Mesh& mesh, Index first, Index last) {
    Thinning thinning(mesh);
    for (const LEdge& edge : mesh.l_edges().subspan(first, last - first)) {
        thinning.remove(edge);
    }
    return with_plain_boxes(thinning.result());
}

std::vector<Reduction> single_reductions(const Mesh& mesh) {
    std::vector<Reduction> reductions;
    for (std::size_t side = 0; side < 4; ++side) {
        reductions.emplace_back([=] { return without_strip(mesh, side, 1); });
    }
    for (Index i = 0; i < mesh.l_edges().size(); ++i) {
        reductions.emplace_back([=] { return without_l_edges(mesh, i, i + 1); });
    }
    for (const LEdge& edge : mesh.l_edges()) {
        reductions.emplace_back([=] { return shortened(mesh, edge, true); });
        reductions.emplace_back([=] { return shortened(mesh, edge, false); });
        reductions.emplace_back([=] { return with_lower_multiplicity(mesh, edge); });
    }
    return reductions;
}

}  // namespace tmesh
