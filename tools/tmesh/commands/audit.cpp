#include "tmesh/audit.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "command.hpp"

namespace tmesh::cli {
namespace {

/// The text stays short; JSON has them all.
constexpr std::size_t shown_dependences = 5;

std::string dependence_text(const Dependence& dependence, const std::vector<ListedFunction>& functions) {
    std::string text;
    for (const auto& [function, coefficient] : dependence) {
        const Integer size = abs(coefficient);
        if (!text.empty()) {
            text += coefficient < 0 ? " - " : " + ";
        }
        text += fmt::format("{}B[{}]", size == 1 ? "" : size.str() + ' ', functions[function].id);
    }
    return text + " = 0";
}

std::string audit_text(const Audit& result, const std::vector<ListedFunction>& functions) {
    const std::string verdict =
        result.independent()
            ? (result.complete() ? "a basis" : "independent, but not complete")
            : (result.complete() ? "complete, but dependent" : "dependent, and not complete");
    std::string text = fmt::format("{}\n  functions {}, rank {}, dimension {}\n", verdict, result.functions,
                                   result.rank, result.dimension);
    if (!result.complete()) {
        text += fmt::format("  it takes {} more to span the space; tmesh basis gives a whole basis\n",
                            result.dimension - result.rank);
    }
    const std::size_t count = result.dependences.size();
    if (count > 0) {
        text += fmt::format("  {} {} among the B-splines, taken without the file's weights:\n", count,
                            count == 1 ? "dependence" : "dependences");
    }
    for (std::size_t i = 0; i < std::min(count, shown_dependences); ++i) {
        text += fmt::format("    {}\n", dependence_text(result.dependences[i], functions));
    }
    if (count > shown_dependences) {
        text += fmt::format("    and {} more, which --json lists\n", count - shown_dependences);
    }
    return text;
}

Json audit_json(const Audit& result, const std::vector<ListedFunction>& functions) {
    Json dependences = Json::array();
    for (const Dependence& dependence : result.dependences) {
        Json terms = Json::array();
        for (const auto& [function, coefficient] : dependence) {
            terms.push_back({{"id", functions[function].id}, {"coefficient", coefficient.str()}});
        }
        dependences.push_back(std::move(terms));
    }
    return {{"functions", result.functions}, {"rank", result.rank},
            {"dimension", result.dimension}, {"independent", result.independent()},
            {"complete", result.complete()}, {"dependences", std::move(dependences)}};
}

class AuditCommand : public Command {
public:
    [[nodiscard]] Synopsis synopsis() const override {
        return {
            .name = "audit",
            .summary = "Whether a file's B-splines are independent and span the space",
            .example = "tmesh audit examples/refined.xml",
            .needs_functions = true,
            .details =
                "Reads LRsplines, GoTools and G+Smo files. Gives the number of functions, their proved "
                "rank, the dimension, and each exact dependence. The status is 1 unless they are a basis."};
    }

    [[nodiscard]] Answer answer(const Job& job) const override {
        if (!job.patch.functions) {
            throw InputError(
                "there are no functions to audit: only LRsplines, GoTools and G+Smo files have them "
                "(tmesh basis makes a basis for any mesh)");
        }
        const std::vector<ListedFunction>& functions = *job.patch.functions;
        const Audit result = audit(job.space(), functions, job.control);
        const ExitStatus status =
            result.independent() && result.complete() ? ExitStatus::answered : ExitStatus::negative;
        if (job.json) {
            return {.json = audit_json(result, functions), .status = status};
        }
        return {.text = audit_text(result, functions), .status = status};
    }
};

const Registration audit_registration{make_command<AuditCommand>};

}  // namespace
}  // namespace tmesh::cli
