#include <fmt/format.h>
#include <fmt/ranges.h>

#include "io/text/algebra_script.hpp"
#include "tmesh/write_determinants.hpp"

namespace tmesh {
namespace {

/// Format strings; {0} is the name and {1} the value.
struct DefinitionSyntax {
    const char* scalar;
    const char* list;
    const char* empty_list;
};

DefinitionSyntax definition_syntax(AlgebraSystem system) {
    switch (system) {
        case AlgebraSystem::macaulay2:
            return {"{0} = promote({1}, R);\n", "{0} = {{{1}}};\n", "{0} = {{}};\n"};
        case AlgebraSystem::singular:
            return {"setring R;\nnumber {0} = number(1)*({1});\nsetring P;\n", "list {0} = {1};\n",
                    "list {0};\n"};
        case AlgebraSystem::pari:
            return {"{0} = {1};\n", "{0} = [{1}];\n", "{0} = [];\n"};
        case AlgebraSystem::sage:
            return {"{0} = R({1})\n", "{0} = [{1}]\n", "{0} = []\n"};
        case AlgebraSystem::mathematica:
            break;
    }
    return {"{0} = {1};\n", "{0} = {{{1}}};\n", "{0} = {{}};\n"};
}

}  // namespace

std::string to_script(const Determinants& result, AlgebraSystem system) {
    const AlgebraScript script(system, variable_names(result.symbols, result.free));
    const DefinitionSyntax syntax = definition_syntax(system);
    std::string text =
        script.comment(
            "The dimension jumps where a condition is zero. If a component has generators, it also jumps") +
        script.comment("where all of them are zero.") + script.preamble(ScriptRing::polynomials);
    for (std::size_t i = 0; i < result.components.size(); ++i) {
        const ComponentDeterminant& part = result.components[i];
        text += script.comment(
            fmt::format("Component {}: K is {} x {}{}", i + 1, part.rows, part.columns,
                        part.generic_rank ? fmt::format(", of generic rank {}", *part.generic_rank) : ""));
        if (part.determinant) {
            text += fmt::format(fmt::runtime(syntax.scalar), fmt::format("detK{}", i + 1),
                                script.expression(*part.determinant));
        }
        if (!part.unfinished.empty()) {
            text += script.comment("Unfinished: " + part.unfinished);
            continue;
        }
        const auto define_list = [&](const char* stem, const std::vector<std::string>& polynomials) {
            text += fmt::format(fmt::runtime(polynomials.empty() ? syntax.empty_list : syntax.list),
                                fmt::format("{}{}", stem, i + 1), fmt::join(polynomials, ", "));
        };
        std::vector<std::string> polynomials;
        for (const InstabilityCondition& condition : part.conditions) {
            polynomials.push_back(script.expression(condition.polynomial));
        }
        define_list("conditions", polynomials);
        polynomials.clear();
        for (const std::string& generator : part.generators) {
            polynomials.push_back(script.expression(generator));
        }
        define_list("generators", polynomials);
    }
    return text;
}

}  // namespace tmesh
