#include <fmt/format.h>

#include "io/text/algebra_script.hpp"
#include "io/text/text_table.hpp"
#include "tmesh/write_matrix.hpp"

namespace tmesh {
namespace {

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
    const std::string_view name = to_string(matrix.name);
    std::string text = script.comment(fmt::format("{}, {} x {}, written by tmesh", name, matrix.rows.size(),
                                                  matrix.columns.size())) +
                       label_comments(script, "rows:", matrix.rows) +
                       label_comments(script, "columns:", matrix.columns);
    if (!matrix.symbols.empty()) {
        std::vector<std::string> values{"in the mesh:"};
        for (std::size_t i = 0; i < matrix.symbols.size(); ++i) {
            values.push_back(script.symbol(i) + '=' + to_string(matrix.symbols[i].value));
        }
        text += list_in_comments(script, values);
    }
    std::vector<ScriptEntry> entries;
    entries.reserve(matrix.entries.size());
    for (const auto& [row, column, value] : matrix.entries) {
        entries.push_back({row, column, value});
    }
    // Mathematica reserves K.
    return text + script.preamble(ScriptRing::fractions) +
           script.matrix((system == AlgebraSystem::mathematica ? "mat" : "") + std::string(name),
                         matrix.rows.size(), matrix.columns.size(), entries);
}

}  // namespace tmesh
