#include "tmesh/symbols.hpp"

#include <algorithm>
#include <cctype>
#include <set>
#include <utility>

#include "io/text/latex.hpp"
#include "symbolic/formula/symbols.hpp"

namespace tmesh {

std::vector<std::string> line_symbols(const Mesh& mesh, const SymbolOptions& options) {
    const Symbols symbols(mesh, options);
    std::vector<std::string> names;
    for (Index line = 0; line < mesh.lines().size(); ++line) {
        names.push_back(symbols.name(symbols.of_line(line)));
    }
    return names;
}

std::string formula_to_latex(std::string_view formula) {
    const auto in_word = [](unsigned char c) { return std::isalnum(c) != 0 || c == '_'; };
    std::set<std::string> names;
    for (auto at = formula.begin(); (at = std::find_if(at, formula.end(), in_word)) != formula.end();) {
        const auto start = std::exchange(at, std::find_if_not(at, formula.end(), in_word));
        if (std::isalpha(static_cast<unsigned char>(*start)) != 0) {
            names.emplace(start, at);
        }
    }
    return LatexNames({names.begin(), names.end()}).expression(formula);
}

}  // namespace tmesh
