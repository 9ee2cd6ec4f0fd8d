#include <limits>

#include "command.hpp"
#include "tmesh/analysis.hpp"

namespace tmesh::cli {
namespace {

Json analysis_point(const Mesh& mesh, Index vertex) {
    const Vertex& found = mesh.vertices()[vertex];
    return Json::array(
        {to_string(mesh.position(found.vertical)), to_string(mesh.position(found.horizontal))});
}

Json analysis_counts(const Analysis& analysis) {
    const auto& [space, partition, mourrain, bounds, dimension, unfinished] = analysis;
    const std::optional<Count> rank = analysis.coupling_rank();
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
            {"rank_k", rank ? Json(*rank) : Json()},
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

class AnalyzeCommand : public Command {
public:
    [[nodiscard]] Synopsis synopsis() const override {
        return {
            .name = "analyze",
            .summary = "The counts, the complete partition and every bound of the paper",
            .example = "tmesh analyze examples/pinwheel.tmesh",
            .details =
                "Shows the dimension formula with the numbers put in, the CNDC with its vertices, and the "
                "bounds that hold wherever the lines lie. If time or memory runs out on the dimension, the "
                "bounds are still printed and the status is 3."};
    }

    void declare(Options& options) override {
        options.flag("--bounds-only", bounds_only_, "Leave out the dimension, which needs a rank");
        options.flag("--all", all_, "List every edge and vertex, however many there are");
        options.choice("--ordering", ordering_, {"search", "subsets"},
                       "How to find tau_max: branch and bound, or the paper's subset recursion");
        options.integer("--budget", budget_, 0, 1'000'000'000,
                        "Steps of search for tau_max (default 20000000)");
    }

    [[nodiscard]] Answer answer(const Job& job) const override {
        AnalysisOptions options{.dimension = !bounds_only_};
        options.bounds.method = ordering_ == "search" ? OrderingMethod::search : OrderingMethod::subsets;
        if (budget_) {
            options.bounds.budget = static_cast<std::size_t>(*budget_);
        }
        const Analysis analysis = analyze(job.space(), options, job.control);
        Answer result;
        if (!analysis.unfinished.empty()) {
            result.status = ExitStatus::undecided;
            result.notes.push_back("no dimension: " + analysis.unfinished);
        }
        if (!job.json) {
            result.text =
                all_ ? to_text(analysis, std::numeric_limits<std::size_t>::max()) : to_text(analysis);
            return result;
        }
        constexpr std::size_t most_in_json = 20'000;
        result.json = analysis_counts(analysis);
        if (all_ ||
            analysis.partition.edges.size() + analysis.partition.cndc_vertices.size() <= most_in_json) {
            add_analysis_lists(analysis, result.json);
        }
        return result;
    }

private:
    bool bounds_only_ = false;
    bool all_ = false;
    std::string ordering_ = "search";
    std::optional<Count> budget_;
};

const Registration analyze_registration{make_command<AnalyzeCommand>};

}  // namespace
}  // namespace tmesh::cli
