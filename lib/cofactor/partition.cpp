#include "tmesh/partition.hpp"

#include <algorithm>

#include "cofactor/labels.hpp"
#include "cofactor/peeling_order.hpp"

namespace tmesh {
namespace {

void count_mesh_parts(const Mesh& mesh, Partition& partition) {
    for (const LEdge& edge : mesh.l_edges()) {
        partition.cross_cuts += edge.kind == LEdgeKind::cross_cut ? 1 : 0;
        partition.rays += edge.kind == LEdgeKind::ray ? 1 : 0;
        partition.t_edges += edge.kind == LEdgeKind::t_edge ? 1 : 0;
    }
    for (const Vertex& vertex : mesh.vertices()) {
        partition.interior_vertices += vertex.place == VertexPlace::interior ? 1 : 0;
    }
}

void list_t_edges(const LayerSystem& system, const Labels& labels, Partition& partition) {
    for (Index i = 0; i < system.layers().size(); ++i) {
        const Layer& layer = system.layers()[i];
        if (layer.anchored) {
            continue;
        }
        Count size = 0;
        system.for_each_cofactor(i, [&](Index /*vertex*/, Index /*other*/) { ++size; });
        const Count lacking = system.degree(i) + 1 - size;
        partition.edges.push_back({labels.layer(i).text, layer.line, system.vertices_on(i).front(),
                                   system.vertices_on(i).back(), layer.order, size, 0, lacking >= 0, false});
        partition.vanishable += lacking >= 0 ? 1 : 0;
        partition.vanishable_homology += std::max<Count>(lacking, 0);
    }
}

void list_cndc(const Subsystem& cndc, const Labels& labels, const std::vector<Index>& edge_of,
               Partition& partition) {
    partition.cndc_edges = static_cast<Count>(cndc.blocks.size());
    partition.multi_vertices = static_cast<Count>(cndc.multis.size());
    partition.cndc_vertices.reserve(static_cast<std::size_t>(cndc.cofactors()));
    for (const Block& block : cndc.blocks) {
        const Index edge = edge_of[block.layer];
        partition.edges[edge].in_cndc = true;
        partition.edges[edge].multi_vertices = block.size - block.monos;
        partition.cndc_equations += block.coefficients();
        for (const Condition& condition : cndc.conditions_of(block)) {
            if (condition.is_mono() || block.orientation == Orientation::horizontal) {
                const Index crossing =
                    condition.is_mono() ? no_index
                                        : edge_of[cndc.blocks[cndc.multis[condition.multi].vertical].layer];
                partition.cndc_vertices.push_back(
                    {labels.cofactor(block, condition).text, condition.vertex, edge, crossing});
            }
        }
    }
}

std::vector<ReasonableStep> reasonable_steps(const LayerSystem& system, const Peeling& peeling,
                                             const std::vector<Index>& edge_of) {
    std::vector<ReasonableStep> steps;
    std::vector<bool> pinned(edge_of.size());
    for (const Index layer : pinning_order(system, peeling.pinned)) {
        Count remaining = 0;
        system.for_each_cofactor(layer, [&](Index /*vertex*/, Index other) {
            remaining += edge_of[other] == no_index || pinned[other] ? 1 : 0;
        });
        pinned[layer] = true;
        steps.push_back({edge_of[layer], remaining});
    }
    std::reverse(steps.begin(), steps.end());
    return steps;
}

}  // namespace

Partition complete_partition(const SplineSpace& space) {
    const LayerSystem system(space);
    const Labels labels(system);
    const Peeling peeling = peel_to_cndc(system);
    const std::vector<Index> edge_of = unanchored_numbers(system);
    Partition partition;
    count_mesh_parts(space.mesh(), partition);
    list_t_edges(system, labels, partition);
    list_cndc(active_subsystem(system, peeling), labels, edge_of, partition);
    partition.reasonable_order = reasonable_steps(system, peeling, edge_of);
    return partition;
}

bool is_paper_space(const SplineSpace& space) {
    const Mesh& mesh = space.mesh();
    for (Index line = 0; line < mesh.lines().size(); ++line) {
        for (const Multiplicity own : mesh.multiplicities(line)) {
            if (own != on_boundary && space.multiplicity(mesh.lines()[line].orientation, own) > 1) {
                return false;
            }
        }
    }
    return space.degree().x == space.degree().y && mesh.holes() == 0 && space.boundary() == Boundary::free;
}

}  // namespace tmesh
