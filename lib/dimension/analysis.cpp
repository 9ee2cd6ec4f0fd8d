#include "tmesh/analysis.hpp"

#include <algorithm>

#include "tmesh/error.hpp"

namespace tmesh {

MourrainTerms mourrain_terms(const SplineSpace& space) {
    const Mesh& mesh = space.mesh();
    const Degree degree = space.degree();
    const bool is_zero = space.boundary() == Boundary::zero;
    MourrainTerms terms{.cells = static_cast<Count>(mesh.cells().size())};
    terms.cell_term = terms.cells * (degree.x + 1) * (degree.y + 1);
    // A vertex counts the derivatives that are continuous across both of its lines.
    std::vector<Count> continuous(mesh.vertices().size(), 1);
    for (Index line = 0; line < mesh.lines().size(); ++line) {
        const Orientation orientation = mesh.lines()[line].orientation;
        const std::span<const Multiplicity> given = mesh.multiplicities(line);
        const auto matched = [&](std::size_t edge) {
            return Count{degree.on(across(orientation)) + 1 - space.multiplicity(orientation, given[edge])};
        };
        for (std::size_t edge = 0; edge < given.size(); ++edge) {
            if (given[edge] != on_boundary || is_zero) {
                ++(orientation == Orientation::horizontal ? terms.horizontal_edges : terms.vertical_edges);
                terms.edge_term += (degree.on(along(orientation)) + 1) * matched(edge);
            }
        }
        const std::span<const Index> vertices = mesh.vertices_on(line);
        for (std::size_t i = 0; i < vertices.size(); ++i) {
            continuous[vertices[i]] *=
                std::min(matched(i == 0 ? 0 : i - 1), matched(std::min(i, given.size() - 1)));
        }
    }
    for (std::size_t i = 0; i < continuous.size(); ++i) {
        if (mesh.vertices()[i].place == VertexPlace::interior || is_zero) {
            ++terms.vertices;
            terms.vertex_term += continuous[i];
        }
    }
    return terms;
}

std::optional<Count> Analysis::coupling_rank() const {
    if (!dimension) {
        return std::nullopt;
    }
    return partition.vanishable_homology + partition.multi_vertices - dimension->homology;
}

Analysis analyze(const SplineSpace& space, const AnalysisOptions& options, const Control& control) {
    Analysis result{space, complete_partition(space), mourrain_terms(space),
                    bounds(space, options.bounds, control)};
    if (!options.dimension) {
        return result;
    }
    try {
        result.dimension = dimension(space, Method::automatic, control);
        result.bounds.upper_is_optimal |= result.dimension->value == result.bounds.upper;
    } catch (const OutOfBudget& error) {
        result.unfinished = error.what();
    }
    return result;
}

}  // namespace tmesh
