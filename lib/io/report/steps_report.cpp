// The result of determinant_steps(), in every form.
#include <fmt/format.h>

#include "io/report/witness_report.hpp"
#include "io/text/algebra_script.hpp"
#include "io/text/formula_document.hpp"
#include "symbolic/formula/symbols.hpp"
#include "tmesh/report.hpp"

namespace tmesh {
namespace {

std::string steps_document(const DeterminantSteps& result, bool latex) {
    FormulaDocument document(result.symbols, latex);
    const std::string stem = unused_stem('R', result.symbols);
    document.say(
        result.components.empty()
            ? fmt::format("The core is empty: the dimension is {} at all admissible coordinates.",
                          result.offset)
            : fmt::format(
                  "At admissible coordinates, the dimension is {} plus the nullity of each residual matrix.",
                  document.math(std::to_string(result.offset))));
    for (std::size_t k = 0; k < result.components.size(); ++k) {
        const ComponentSteps& part = result.components[k];
        const std::string name = stem + std::to_string(k + 1);
        const std::string heading = fmt::format("Component {} ({})", k + 1, listed_labels(part.edges, latex));
        if (!part.unfinished.empty()) {
            document.say(heading + ':');
            document.say_unfinished(part.unfinished);
            continue;
        }
        document.say(fmt::format("{}: the residual matrix {} is {}.", heading, document.math(name),
                                 document.matrix_size(std::ssize(part.rows), part.columns)));
        for (const NamedFormula& step : part.steps) {
            document.equation(document.written(step.name), step.formula);
        }
        bool has_zeros = false;
        for (std::size_t i = 0; i < part.rows.size(); ++i) {
            for (std::size_t j = 0; j < part.rows[i].size(); ++j) {
                has_zeros = has_zeros || part.rows[i][j] == "0";
                if (part.rows[i][j] != "0") {
                    document.equation(fmt::format("{}[{}, {}]", document.written(name), i + 1, j + 1),
                                      part.rows[i][j]);
                }
            }
        }
        if (has_zeros) {
            document.say("The other entries are zero.", true);
        }
    }
    return document.take();
}

}  // namespace

std::string to_text(const DeterminantSteps& result) {
    return steps_document(result, false);
}

std::string to_latex(const DeterminantSteps& result) {
    return steps_document(result, true);
}

std::string to_json(const DeterminantSteps& result) {
    Json json = {{"symbols", coordinates_json(result.symbols)},
                 {"offset", result.offset},
                 {"components", Json::array()}};
    for (const ComponentSteps& part : result.components) {
        Json steps = Json::array();
        for (const NamedFormula& step : part.steps) {
            steps.push_back(Json::array({step.name, step.formula}));
        }
        const bool finished = part.unfinished.empty();
        json["components"].push_back(
            {{"edges", labels_json(part.edges)},
             {"steps", std::move(steps)},
             {"residual", finished ? Json{{"cols", part.columns}, {"rows", part.rows}} : Json()},
             {"unfinished", finished ? Json() : Json(part.unfinished)}});
    }
    if (!result.free.empty()) {
        json["free"] = result.free;
    }
    return json_line(json);
}

std::string to_script(const DeterminantSteps& result, AlgebraSystem system) {
    AlgebraScript script(system, variable_names(result.symbols, result.free));
    std::string text =
        script.comment("The dimension is offset, plus columns - rank(residual) for each component.") +
        script.preamble(ScriptRing::fractions) + script.integer("offset", result.offset);
    for (std::size_t k = 0; k < result.components.size(); ++k) {
        const ComponentSteps& part = result.components[k];
        text += script.comment(fmt::format("Component {}: {}", k + 1, listed_labels(part.edges, false)));
        if (!part.unfinished.empty()) {
            text += script.comment("Unfinished: " + part.unfinished);
            continue;
        }
        for (const NamedFormula& step : part.steps) {
            text += script.step(step.name, step.formula);
        }
        std::vector<ScriptEntry> entries;
        for (Index i = 0; i < part.rows.size(); ++i) {
            for (Index j = 0; j < part.rows[i].size(); ++j) {
                if (part.rows[i][j] != "0") {
                    entries.push_back({i, j, part.rows[i][j]});
                }
            }
        }
        // Not every system has empty matrices.
        text += script.integer(fmt::format("columns{}", k + 1), part.columns) +
                script.matrix(fmt::format("residual{}", k + 1), std::max<std::size_t>(part.rows.size(), 1),
                              static_cast<std::size_t>(std::max<Count>(part.columns, 1)), entries);
    }
    return text;
}

}  // namespace tmesh
