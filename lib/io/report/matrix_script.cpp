#include <fmt/format.h>

#include <utility>

#include "io/text/algebra_script.hpp"
#include "io/text/text_table.hpp"
#include "tmesh/write_matrix.hpp"

namespace tmesh {
namespace {

/// Format strings. {0} is the name; {1} and {2} are the size, or an entry's place; {3} is its value.
struct MatrixSyntax {
    const char* zero;
    const char* open;
    const char* entry;
    const char* between;
    const char* close;
    Index origin;
};

MatrixSyntax matrix_syntax(AlgebraSystem system) {
    switch (system) {
        case AlgebraSystem::macaulay2:
            return {"{0} = map(R^{1}, R^{2}, 0);\n",
                    "{0} = map(R^{1}, R^{2}, {{\n",
                    "  ({1}, {2}) => promote({3}, R)",
                    ",\n",
                    "}});\n",
                    0};
        case AlgebraSystem::singular:
            return {
                "matrix {0}[{1}][{2}];\n", "matrix {0}[{1}][{2}];\n", "{0}[{1}, {2}] = {3};", "\n", "\n", 1};
        case AlgebraSystem::pari:
            return {"{0} = matrix({1}, {2});\n",
                    "{0} = matrix({1}, {2});\n",
                    "{0}[{1}, {2}] = {3};",
                    "\n",
                    "\n",
                    1};
        case AlgebraSystem::sage:
            return {"{0} = matrix(R, {1}, {2})\n",
                    "{0} = matrix(R, {1}, {2}, {{\n",
                    "  ({1}, {2}): {3}",
                    ",\n",
                    "}})\n",
                    0};
        case AlgebraSystem::mathematica:
            break;
    }
    return {"mat{0} = Table[0, {{{1}}}, {{{2}}}];\n",
            "mat{0} = SparseArray[{{\n",
            "  {{{1}, {2}}} -> {3}",
            ",\n",
            "}}, {{{1}, {2}}}];\n",
            1};
}

std::string list_in_comments(const AlgebraScript& script, const std::vector<std::string>& words) {
    std::string text;
    for (const std::string& line : wrapped_lines(words, " ")) {
        text += script.comment(line);
    }
    return text;
}

std::string label_comments(const AlgebraScript& script, const char* title, const std::vector<Label>& labels) {
    std::vector<std::string> words{title};
    for (const Label& label : labels) {
        words.push_back(label.text);
    }
    return list_in_comments(script, words);
}

}  // namespace

std::string to_script(const FormulaMatrix& matrix, AlgebraSystem system) {
    const AlgebraScript script(system, matrix.symbol_names());
    const MatrixSyntax syntax = matrix_syntax(system);
    const std::string_view name = to_string(matrix.name);
    const auto sized = [&](const char* format) {
        return fmt::format(fmt::runtime(format), name, matrix.rows.size(), matrix.columns.size());
    };
    std::string text = script.comment(sized("{0}, {1} x {2}, written by tmesh")) +
                       label_comments(script, "rows:", matrix.rows) +
                       label_comments(script, "columns:", matrix.columns);
    if (!matrix.symbols.empty()) {
        std::vector<std::string> values{"in the mesh:"};
        for (std::size_t i = 0; i < matrix.symbols.size(); ++i) {
            values.push_back(script.symbol(i) + '=' + to_string(matrix.symbols[i].value));
        }
        text += list_in_comments(script, values);
    }
    text += script.preamble(ScriptRing::fractions);
    if (matrix.entries.empty()) {
        return text + sized(syntax.zero);
    }
    text += sized(syntax.open);
    const char* between = "";
    for (const auto& [row, column, value] : matrix.entries) {
        text += std::exchange(between, syntax.between);
        text += fmt::format(fmt::runtime(syntax.entry), name, row + syntax.origin, column + syntax.origin,
                            script.expression(value));
    }
    return text + sized(syntax.close);
}

}  // namespace tmesh
