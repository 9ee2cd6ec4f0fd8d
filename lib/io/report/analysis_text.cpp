#include <fmt/format.h>

#include <algorithm>

#include "cofactor/labels.hpp"
#include "io/text/text_table.hpp"
#include "tmesh/analysis.hpp"

namespace tmesh {
namespace {

class AnalysisText {
public:
    AnalysisText(const Analysis& analysis, std::size_t most_listed)
        : analysis_(analysis),
          partition_(analysis.partition),
          bounds_(analysis.bounds),
          mesh_(analysis.space.mesh()),
          most_listed_(most_listed),
          in_paper_(is_paper_space(analysis.space)),
          order_(analysis.space.degree().x + 1) {}

    std::string write() {
        counts();
        hypotheses();
        components();
        formula();
        all_bounds();
        mourrain();
        return std::move(text_);
    }

private:
    using Rows = std::vector<std::vector<std::string>>;

    template <class... Values>
    void line(fmt::format_string<Values...> format, Values&&... values) {
        text_ += fmt::format(format, std::forward<Values>(values)...) + '\n';
    }

    /// write(item) for the first of those that are wanted, then how many are left out.
    template <class Items, class Wanted, class Write>
    void list(std::string_view title, const Items& items, Wanted wanted, Write write) {
        std::vector<std::string> words;
        std::size_t total = 0;
        for (const auto& item : items) {
            if (wanted(item) && ++total <= most_listed_) {
                words.push_back(write(item));
            }
        }
        if (total > words.size()) {
            words.push_back(fmt::format("and {} more", total - words.size()));
        }
        if (total > 0) {
            line("  {}:", title);
        }
        for (const std::string& part : wrapped_lines(words, ", ")) {
            line("    {}", part);
        }
    }

    void counts() {
        const Degree degree = analysis_.space.degree();
        const Smoothness smoothness = analysis_.space.smoothness();
        line("Degree ({}, {}), smoothness ({}, {}), {} {}{}", degree.x, degree.y, smoothness.x, smoothness.y,
             mesh_.cells().size(), mesh_.cells().size() == 1 ? "cell" : "cells",
             mesh_.holes() == 0
                 ? ""
                 : fmt::format(", {} {}", mesh_.holes(), mesh_.holes() == 1 ? "hole" : "holes"));
        line("  cross-cuts c = {}, rays {}, T l-edges t = {}, interior vertices n_v = {}",
             partition_.cross_cuts, partition_.rays, partition_.t_edges, partition_.interior_vertices);
    }

    void hypotheses() {
        if (analysis_.space.boundary() == Boundary::zero) {
            line(
                "\nThe boundary is zero, so its lines count like all others, and d+1 parallel layers are set "
                "to zero.");
            line(
                "  Below, an edge is one of the {} other layers, d is the degree along it, and a vertex is a "
                "cofactor.",
                partition_.edges.size());
        } else if (!in_paper_) {
            line(
                "\nThis space is beyond the paper's (equal degrees d, smoothness d-1 everywhere, no holes).");
            line(
                "  Below, an edge is one of the {} layers that do not reach the outer boundary, d is the "
                "degree",
                partition_.edges.size());
            line("  along it, and a vertex is a cofactor. The partition and the bounds carry over.");
        }
        if (partition_.vanishable == 0) {
            line("\nNo edge is vanishable{}.", in_paper_ ? ", as the paper assumes" : "");
            return;
        }
        line("\nThe paper's hypothesis fails: {} {} vanishable, with n(l) <= d+1.", partition_.vanishable,
             partition_.vanishable == 1 ? "edge is" : "edges are");
        line("  Such an edge stays in the mesh, gives K no column, and adds d+1-n(l) to h: in all e = {}.",
             partition_.vanishable_homology);
        line("  In tau its n(l)-d-1 counts as 0. With these changes the dimension and all bounds hold.");
        list(
            "vanishable", partition_.edges, [](const TEdge& edge) { return edge.vanishable; },
            [](const TEdge& edge) { return edge.label; });
    }

    void components() {
        if (partition_.diagonalizable()) {
            line("\nDiagonalizable: the CNDC is empty.");
        } else {
            line(
                "\nNot diagonalizable. The CNDC has s = {} {} and n_CNDC = {} vertices, of which m = {} are "
                "multi-vertices.",
                partition_.cndc_edges, partition_.cndc_edges == 1 ? "edge" : "edges",
                partition_.cndc_vertices.size(), partition_.multi_vertices);
            Rows rows{{"edge", "", "n(l)", "m(l)"}};
            for (const TEdge& edge : partition_.edges) {
                if (edge.in_cndc && rows.size() <= most_listed_) {
                    rows.push_back(edge_row(edge, edge.multi_vertices));
                }
            }
            edge_table(rows, static_cast<std::size_t>(partition_.cndc_edges));
            for (const bool multi : {true, false}) {
                list(
                    multi ? "multi-vertices" : "mono-vertices", partition_.cndc_vertices,
                    [&](const CndcVertex& vertex) { return vertex.is_multi() == multi; },
                    [&](const CndcVertex& vertex) {
                        return vertex.label + ' ' + describe_vertex(mesh_, vertex.vertex);
                    });
            }
        }
        if (!partition_.reasonable_order.empty()) {
            line("{}", partition_.diagonalizable() ? "A reasonable order:"
                                                   : "The diagonalizable component, in a reasonable order:");
            Rows rows{{"edge", "", "n(l)", "r(l)"}};
            for (const ReasonableStep& step : partition_.reasonable_order) {
                if (rows.size() <= most_listed_) {
                    rows.push_back(edge_row(partition_.edges[step.edge], step.remaining));
                }
            }
            edge_table(rows, partition_.reasonable_order.size());
        }
    }

    [[nodiscard]] std::vector<std::string> edge_row(const TEdge& edge, Count last) const {
        return {edge.label, describe_run(mesh_, edge.line, edge.first_vertex, edge.last_vertex, edge.order),
                std::to_string(edge.vertices), std::to_string(last)};
    }

    void edge_table(const Rows& rows, std::size_t total) {
        text_ += text_table(rows, 2, "  ");
        if (total >= rows.size()) {
            line("  and {} more", total + 1 - rows.size());
        }
    }

    void formula() {
        line("\nDimension");
        if (in_paper_) {
            line("  B0  = (d+1)^2 + (c-t)(d+1) + n_v = {} + ({}-{})*{} + {} = {}", order_ * order_,
                 partition_.cross_cuts, partition_.t_edges, order_, partition_.interior_vertices,
                 bounds_.base);
        } else {
            line("  B0  = {} = {}",
                 analysis_.mourrain.combinatorial() == bounds_.base ? "Mourrain's combinatorial part"
                                                                    : "cofactors - equations",
                 bounds_.base);
        }
        const std::optional<Dimension>& dimension = analysis_.dimension;
        if (!dimension) {
            line("  dim = B0 + h, with h not computed{}{}", analysis_.unfinished.empty() ? "" : ": ",
                 analysis_.unfinished);
            return;
        }
        const bool vanishable = partition_.vanishable > 0;
        line("  h   = {}m - rank K = {}{} - {} = {}", vanishable ? "e + " : "",
             vanishable ? fmt::format("{} + ", partition_.vanishable_homology) : "",
             partition_.multi_vertices, analysis_.coupling_rank().value_or(0), dimension->homology);
        line("  dim = B0 + h = {} + {} = {}", dimension->base, dimension->homology, dimension->value);
        line("  proof: {}", dimension->proof);
    }

    void all_bounds() {
        if (bounds_.best_lower == bounds_.upper) {
            line("\nBounds: dim = {} wherever the lines lie", bounds_.upper);
        } else {
            line("\nBounds: {} <= dim <= {} wherever the lines lie", bounds_.best_lower, bounds_.upper);
        }
        const char* const with_e = partition_.vanishable > 0 ? "B0 + e + m" : "B0 + m";
        const auto less_tau = [&](const char* name, Count upper, Count tau) {
            return fmt::format("= {} - {} = {} - {}", with_e, name, upper + tau, tau);
        };
        const bool optimal = bounds_.upper_is_optimal;
        Rows rows{
            {"L = L_K", std::to_string(bounds_.lower),
             fmt::format("= B0 + (s(d+1) - n_CNDC)+ = {} + ({} - {})+", bounds_.base,
                         partition_.cndc_equations, partition_.cndc_vertices.size())},
            {"best lower", std::to_string(bounds_.best_lower), "the same for the best set of edges"},
            {optimal ? "U_K" : "upper", std::to_string(bounds_.upper),
             less_tau(optimal ? "tau_max" : "tau", bounds_.upper, bounds_.tau_max)},
            {"directional", std::to_string(bounds_.directional_upper),
             less_tau("tau", bounds_.directional_upper, bounds_.directional_tau) + ", one direction first"}};
        text_ += text_table(rows, 3, "  ");
        if (!optimal) {
            line("  The ordering is the best that was found, and not proved optimal: U_K may be smaller.");
        }
        list(
            optimal ? "an ordering of the CNDC that attains tau_max" : "that ordering of the CNDC",
            bounds_.ordering, [&](const OrderedEdge& step) { return partition_.edges[step.edge].in_cndc; },
            [&](const OrderedEdge& step) { return partition_.edges[step.edge].label; });
    }

    void mourrain() {
        const MourrainTerms& terms = analysis_.mourrain;
        line("\nMourrain's terms: f2 = {}, f1 = {} horizontal + {} vertical, f0 = {}", terms.cells,
             terms.horizontal_edges, terms.vertical_edges, terms.vertices);
        line("  B_M = {} = {} - {} + {} = {}",
             in_paper_ ? "(d+1)^2 f2 - d(d+1) f1 + d^2 f0" : "cell terms - edge terms + vertex terms",
             terms.cell_term, terms.edge_term, terms.vertex_term, terms.combinatorial());
        line("  h{} <= sum of (d+1 - weight)+ = {}",
             analysis_.dimension ? fmt::format(" = {}", analysis_.dimension->homology) : "",
             bounds_.upper - bounds_.base);
        list(
            "ordered weights", bounds_.ordering, [](const OrderedEdge& /*step*/) { return true; },
            [&](const OrderedEdge& step) {
                return fmt::format("{}: {}", partition_.edges[step.edge].label, step.weight);
            });
    }

    const Analysis& analysis_;
    const Partition& partition_;
    const Bounds& bounds_;
    const Mesh& mesh_;
    std::size_t most_listed_;
    bool in_paper_;
    int order_;
    std::string text_;
};

}  // namespace

std::string to_text(const Analysis& analysis, std::size_t most_listed) {
    return AnalysisText(analysis, most_listed).write();
}

}  // namespace tmesh
