#include "io/text/algebra_script.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>
#include <utility>

#include "io/text/formula_tokens.hpp"
#include "tmesh/error.hpp"

namespace tmesh {
namespace {

/// Macaulay2 keeps its outputs in o1, o2, ...
bool is_letter_and_digits(std::string_view name) {
    return !name.empty() && name[0] >= 'a' && name[0] <= 'z' && name[0] != 'o' &&
           name.find_first_not_of("0123456789", 1) == std::string_view::npos;
}

/// s_1 and S1 become s1.
std::string plain_spelling(std::string name) {
    std::erase(name, '_');
    if (!name.empty() && name[0] >= 'A' && name[0] <= 'Z') {
        name[0] = static_cast<char>(name[0] - 'A' + 'a');
    }
    return name;
}

std::vector<std::string> safe_symbols(const std::vector<std::string>& names) {
    std::map<char, std::size_t> initials;
    for (const std::string& name : names) {
        ++initials[plain_spelling(name)[0]];
    }
    std::vector<std::string> symbols(names.size());
    std::set<std::string> taken;
    const auto offer = [&](std::size_t i, const std::string& symbol) {
        // Beside a variable s, Singular can read s2 as its square. The letter c numbers the replacements.
        const bool clear = symbol.size() > 1 || (initials[symbol[0]] == 1 && symbol != "c");
        if (symbols[i].empty() && is_letter_and_digits(symbol) && clear && taken.insert(symbol).second) {
            symbols[i] = symbol;
        }
    };
    for (std::size_t i = 0; i < names.size(); ++i) {
        offer(i, names[i]);
    }
    for (std::size_t i = 0; i < names.size(); ++i) {
        offer(i, plain_spelling(names[i]));
    }
    std::size_t number = 0;
    for (std::size_t i = 0; i < names.size(); ++i) {
        while (symbols[i].empty()) {
            offer(i, fmt::format("c{}", ++number));
        }
    }
    return symbols;
}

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
    return {"{0} = Table[0, {{{1}}}, {{{2}}}];\n",
            "{0} = SparseArray[{{\n",
            "  {{{1}, {2}}} -> {3}",
            ",\n",
            "}}, {{{1}, {2}}}];\n",
            1};
}

}  // namespace

AlgebraScript::AlgebraScript(AlgebraSystem system, const std::vector<std::string>& names)
    : system_(system), names_(names), symbols_(safe_symbols(names)) {
    for (std::size_t i = 0; i < names.size(); ++i) {
        index_of_.emplace(names[i], i);
    }
}

std::string AlgebraScript::expression(std::string_view text) const {
    std::string result;
    const std::vector<FormulaToken> tokens = formula_tokens(text);
    for (std::size_t i = 0; i < tokens.size(); ++i) {
        const FormulaToken& token = tokens[i];
        // Singular reads 2/3 as one number, even in s^2/3 and s/2/3.
        if (system_ == AlgebraSystem::singular && token.text == "/" && i >= 2 &&
            (tokens[i - 2].text == "^" || tokens[i - 2].text == "/")) {
            result += " / ";
        } else if (token.kind != FormulaToken::Kind::name) {
            result += token.text;
        } else if (const auto found = index_of_.find(token.text); found != index_of_.end()) {
            result += symbols_[found->second];
        } else {
            throw InputError(
                fmt::format("the formula uses '{}', which is not one of its symbols", token.text));
        }
    }
    return result;
}

std::string AlgebraScript::integer(std::string_view name, Count value) const {
    return fmt::format("{}{} = {};\n", system_ == AlgebraSystem::singular ? "int " : "", name, value);
}

std::string AlgebraScript::step(const std::string& name, std::string_view formula) {
    const std::string value = expression(formula);
    index_of_.emplace(name, symbols_.size());
    const std::string& safe = symbols_.emplace_back(name[0] + name.substr(name.find_first_of("0123456789")));
    return fmt::format(fmt::runtime(system_ == AlgebraSystem::singular    ? "number {} = number(1)*({});\n"
                                    : system_ == AlgebraSystem::macaulay2 ? "{} = promote({}, R);\n"
                                                                          : "{} = {};\n"),
                       safe, value);
}

std::string AlgebraScript::matrix(std::string_view name, std::size_t rows, std::size_t columns,
                                  const std::vector<ScriptEntry>& entries) const {
    const MatrixSyntax syntax = matrix_syntax(system_);
    const auto sized = [&](const char* format) {
        return fmt::format(fmt::runtime(format), name, rows, columns);
    };
    if (entries.empty()) {
        return sized(syntax.zero);
    }
    std::string text = sized(syntax.open);
    const char* between = "";
    for (const auto& [row, column, value] : entries) {
        text += std::exchange(between, syntax.between);
        text += fmt::format(fmt::runtime(syntax.entry), name, row + syntax.origin, column + syntax.origin,
                            expression(value));
    }
    return text + sized(syntax.close);
}

std::string AlgebraScript::comment(std::string_view text) const {
    std::string line;
    for (const char c : text) {
        // Mathematica's comments nest, and a backslash continues a line elsewhere.
        const bool delimits = system_ == AlgebraSystem::mathematica && !line.empty() &&
                              ((line.back() == '(' && c == '*') || (line.back() == '*' && c == ')'));
        line += delimits ? " " : "";
        line += c < ' ' || c > '~' || c == '\\' ? '?' : c;
    }
    switch (system_) {
        case AlgebraSystem::macaulay2:
            return "-- " + line + '\n';
        case AlgebraSystem::singular:
            return "// " + line + '\n';
        case AlgebraSystem::pari:
            return "\\\\ " + line + '\n';
        case AlgebraSystem::sage:
            return "# " + line + '\n';
        case AlgebraSystem::mathematica:
            break;
    }
    return "(* " + line + " *)\n";
}

std::string AlgebraScript::preamble(ScriptRing ring) const {
    std::string text;
    for (std::size_t i = 0; i < names_.size(); ++i) {
        if (symbols_[i] != names_[i]) {
            text += comment(fmt::format("{} stands for {}", symbols_[i], names_[i]));
        }
    }
    const std::string list = fmt::format("{}", fmt::join(symbols_, ", "));
    const auto lines = [&](const char* without_symbols, const char* fractions, const char* polynomials) {
        const char* const format = ring == ScriptRing::fractions ? fractions : polynomials;
        return text + (symbols_.empty() ? without_symbols : fmt::format(fmt::runtime(format), list));
    };
    switch (system_) {
        case AlgebraSystem::macaulay2:
            return lines("R = QQ;\n", "R = frac(QQ[{0}]);\n", "P = QQ[{0}];\nR = frac P;\nuse P;\n");
        case AlgebraSystem::singular:
            return lines("ring R = 0, (T), dp;\n", "ring R = (0, {0}), (T), dp;\n",
                         "ring R = (0, {0}), (T), dp;\nring P = 0, ({0}), dp;\n");
        case AlgebraSystem::sage:
            return lines("R = QQ\n", "R = PolynomialRing(QQ, '{0}').fraction_field()\n[{0}] = R.gens()\n",
                         "P = PolynomialRing(QQ, '{0}')\nR = P.fraction_field()\n[{0}] = P.gens()\n");
        case AlgebraSystem::mathematica:
            return lines("", "Clear[{0}];\n", "Clear[{0}];\n");
        case AlgebraSystem::pari:
            break;
    }
    // A name that the user has assigned becomes a variable again.
    for (const std::string& symbol : symbols_) {
        text += fmt::format("{0} = '{0};{1}", symbol, &symbol == &symbols_.back() ? '\n' : ' ');
    }
    return text;
}

std::vector<std::string> variable_names(const std::vector<NamedCoordinate>& symbols,
                                        const std::vector<std::string>& free) {
    std::vector<std::string> names = free;
    for (std::size_t i = 0; free.empty() && i < symbols.size(); ++i) {
        names.push_back(symbols[i].name);
    }
    return names;
}

}  // namespace tmesh
