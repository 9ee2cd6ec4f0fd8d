#include "command.hpp"
#include "format_option.hpp"
#include "io/report/witness_report.hpp"
#include "symbol_flags.hpp"
#include "tmesh/write_determinants.hpp"

namespace tmesh::cli {
namespace {

template <class Value>
Json value_or_null(const std::optional<Value>& value) {
    return value ? Json(*value) : Json();
}

Json component_json(const ComponentDeterminant& part) {
    Json edges = Json::array();
    for (const Label& edge : part.edges) {
        edges.push_back(edge.text);
    }
    Json conditions = Json::array();
    Json cross_ratios = Json::array();
    Json never_zero = Json::array();
    for (const InstabilityCondition& condition : part.conditions) {
        conditions.push_back(condition.polynomial);
        const std::optional<Equation>& ratios = condition.cross_ratios;
        cross_ratios.push_back(ratios ? Json(ratios->left + " = " + ratios->right) : Json());
        never_zero.push_back(condition.never_zero);
    }
    return {{"edges", std::move(edges)},
            {"rows", part.rows},
            {"cols", part.columns},
            {"generic_rank", value_or_null(part.generic_rank)},
            {"determinant", value_or_null(part.determinant)},
            {"conditions", std::move(conditions)},
            {"cross_ratios", std::move(cross_ratios)},
            {"never_zero", std::move(never_zero)},
            {"generators", part.generators},
            {"unfinished", part.unfinished.empty() ? Json() : Json(part.unfinished)}};
}

Json determinants_json(const Determinants& result) {
    Json json = {{"symbols", coordinates_json(result.symbols)}, {"components", Json::array()}};
    for (const ComponentDeterminant& part : result.components) {
        json["components"].push_back(component_json(part));
    }
    if (!result.free.empty()) {
        json["free"] = result.free;
    }
    if (const std::optional<DimensionProfile>& profile = result.profile) {
        const auto end = [](const std::optional<Rational>& value) {
            return value ? Json(to_string(*value)) : Json();
        };
        json["interval"] = Json::array({end(profile->low), end(profile->high)});
        json["generic_dimension"] = profile->generic_dimension;
        json["jumps"] = Json::array();
        for (const Jump& jump : profile->jumps) {
            json["jumps"].push_back(algebraic_json(jump.value));
            json["jumps"].back()["dimension"] = jump.dimension;
        }
    }
    return json;
}

class DetCommand : public Command {
public:
    [[nodiscard]] Synopsis synopsis() const override {
        return {
            .name = "det",
            .summary = "det K as a factored formula, and where the dimension jumps",
            .example = "tmesh det examples/pinwheel.tmesh --free s7",
            .timeout_seconds = 60,
            .details =
                "For each component of the core: the generic rank of K, its determinant if it is square, and "
                "the irreducible conditions under which its rank drops. With one free symbol it lists every "
                "admissible value at which the dimension jumps, also on components too large for a formula."};
    }

    void declare(Options& options) override {
        symbols_.declare(options);
        format_.declare(options);
    }

    [[nodiscard]] Answer answer(const Job& job) const override {
        const DocumentFormat& format = format_.chosen(job);
        const Determinants result = determinants(job.space(), symbols_.chosen(), job.control);
        const ExitStatus status = result.finished() ? ExitStatus::answered : ExitStatus::undecided;
        if (job.json) {
            return {.json = determinants_json(result), .status = status};
        }
        if (std::string_view(format.name) == "text") {
            return {.text = to_text(result), .status = status};
        }
        return {.text = format.system ? to_script(result, *format.system) : to_latex(result),
                .status = status,
                .document = true};
    }

private:
    SymbolFlags symbols_;
    FormatOption format_;
};

const Registration det_registration{make_command<DetCommand>};

}  // namespace
}  // namespace tmesh::cli
