#include "io/text/json.hpp"
#include "tmesh/report.hpp"

namespace tmesh {
namespace {

Json analysis_point(const Mesh& mesh, Index vertex) {
    const Vertex& found = mesh.vertices()[vertex];
    return Json::array(
        {to_string(mesh.position(found.vertical)), to_string(mesh.position(found.horizontal))});
}

Json analysis_counts(const Analysis& analysis) {
    const auto& [space, partition, mourrain, bounds, dimension, unfinished] = analysis;
    return {{"dimension", dimension ? Json(dimension->value) : Json()},
            {"base", bounds.base},
            {"homology", dimension ? Json(dimension->homology) : Json()},
            {"cells", mourrain.cells},
            {"proof", dimension ? Json(dimension->proof) : Json()},
            {"paper_space", is_paper_space(space)},
            {"cross_cuts", partition.cross_cuts},
            {"rays", partition.rays},
            {"t_edges", partition.t_edges},
            {"interior_vertices", partition.interior_vertices},
            {"vanishable", partition.vanishable},
            {"diagonalizable", partition.diagonalizable()},
            {"cndc_edges", partition.cndc_edges},
            {"cndc_vertices", partition.cndc_vertices.size()},
            {"multi_vertices", partition.multi_vertices},
            {"rank_k", value_or_null(analysis.coupling_rank())},
            {"tau_max", bounds.tau_max},
            {"lower", bounds.lower},
            {"upper", bounds.upper},
            {"upper_is_optimal", bounds.upper_is_optimal},
            {"best_lower", bounds.best_lower},
            {"lower_by_mmult", bounds.lower_by_mmult},
            {"directional_tau", bounds.directional_tau},
            {"directional_upper", bounds.directional_upper},
            {"mourrain",
             {{"cells", mourrain.cells},
              {"horizontal_edges", mourrain.horizontal_edges},
              {"vertical_edges", mourrain.vertical_edges},
              {"vertices", mourrain.vertices},
              {"combinatorial", mourrain.combinatorial()}}}};
}

void add_analysis_lists(const Analysis& analysis, Json& json) {
    const Mesh& mesh = analysis.space.mesh();
    const Partition& partition = analysis.partition;
    const auto list = [&](const char* key, const auto& items, auto write) {
        Json& array = json[key] = Json::array();
        for (const auto& item : items) {
            array.push_back(write(item));
        }
    };
    list("edges", partition.edges, [&](const TEdge& edge) {
        return Json{{"label", edge.label},
                    {"from", analysis_point(mesh, edge.first_vertex)},
                    {"to", analysis_point(mesh, edge.last_vertex)},
                    {"order", edge.order},
                    {"vertices", edge.vertices},
                    {"multi_vertices", edge.multi_vertices},
                    {"vanishable", edge.vanishable},
                    {"in_cndc", edge.in_cndc}};
    });
    list("vertices", partition.cndc_vertices, [&](const CndcVertex& vertex) {
        Json edges = Json::array({partition.edges[vertex.edge].label});
        if (vertex.is_multi()) {
            edges.push_back(partition.edges[vertex.crossing].label);
        }
        return Json{{"label", vertex.label}, {"at", analysis_point(mesh, vertex.vertex)}, {"edges", edges}};
    });
    list("reasonable_order", partition.reasonable_order, [&](const ReasonableStep& step) {
        return Json{{"edge", partition.edges[step.edge].label}, {"remaining", step.remaining}};
    });
    list("ordering", analysis.bounds.ordering, [&](const OrderedEdge& step) {
        return Json{
            {"edge", partition.edges[step.edge].label}, {"weight", step.weight}, {"defect", step.defect}};
    });
}

}  // namespace

std::string to_json(const Analysis& analysis, std::size_t most_listed) {
    Json json = analysis_counts(analysis);
    if (analysis.partition.edges.size() + analysis.partition.cndc_vertices.size() <= most_listed) {
        add_analysis_lists(analysis, json);
    }
    return json_line(json);
}

}  // namespace tmesh
