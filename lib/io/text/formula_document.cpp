#include "io/text/formula_document.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/text/algebra_script.hpp"

namespace tmesh {
namespace {

/// Where the signs stand that no bracket holds.
std::vector<std::size_t> outer_signs(std::string_view formula, std::string_view signs) {
    std::vector<std::size_t> places;
    int depth = 0;
    for (std::size_t i = 0; i < formula.size(); ++i) {
        depth += formula[i] == '(' ? 1 : formula[i] == ')' ? -1 : 0;
        if (depth == 0 && i > 0 && signs.find(formula[i]) != std::string_view::npos) {
            places.push_back(i);
        }
    }
    return places;
}

}  // namespace

FormulaDocument::FormulaDocument(const std::vector<NamedCoordinate>& symbols, bool latex)
    : latex_(latex), names_(variable_names(symbols, {})) {}

std::string FormulaDocument::matrix_size(Count rows, Count columns) const {
    return latex_ ? fmt::format("${} \\times {}$", rows, columns) : fmt::format("{} x {}", rows, columns);
}

void FormulaDocument::say_unfinished(const std::string& cause) {
    say("Unfinished: " + (latex_ ? latex_escaped(cause) : cause) + '.', true);
}

std::string FormulaDocument::math(const std::string& formula) const {
    return latex_ ? '$' + names_.expression(formula) + '$' : formula;
}

void FormulaDocument::say(const std::string& sentence, bool indented) {
    text_ += latex_ ? "\\noindent " + sentence + "\\par\n" : (indented ? "  " : "") + sentence + '\n';
}

void FormulaDocument::equation(const std::string& left, const std::string& formula) {
    constexpr std::size_t one_line = 90;
    const bool fits = formula.size() <= one_line;
    if (!latex_) {
        text_ += "  " + left + " = ";
        std::size_t start = 0;
        for (const std::size_t sign : outer_signs(formula, fits ? "" : "+-/")) {
            text_ += formula.substr(start, sign - start - (formula[sign] == '/' ? 0 : 1)) + "\n      ";
            start = sign;
        }
        text_ += formula.substr(start) + '\n';
    } else if (fits) {
        text_ += fmt::format("\\[ {} = {} \\]\n", left, names_.expression(formula));
    } else {
        // Running math breaks at signs and between factors, which a \frac cannot.
        const std::vector<std::size_t> bar = outer_signs(formula, "/");
        std::string right = names_.expression(formula.substr(0, bar.empty() ? formula.size() : bar[0]));
        right += bar.empty() ? "" : " \\big/ " + names_.expression(formula.substr(bar[0] + 1));
        replace_all(right, " (", "\\allowbreak\n(");
        text_ += fmt::format("\\begin{{flushleft}}\n${} = {}$\n\\end{{flushleft}}\n", left, right);
    }
}

std::string FormulaDocument::written(const std::string& formula) const {
    return latex_ ? names_.expression(formula) : formula;
}

std::string listed_labels(const std::vector<Label>& labels, bool latex) {
    constexpr std::size_t most = 16;
    std::string text;
    for (const Label& label : std::span(labels).first(std::min(labels.size(), most))) {
        text += (text.empty() ? "" : ", ") + (latex ? '$' + label.latex + '$' : label.text);
    }
    return labels.size() > most ? fmt::format("{} and {} more", text, labels.size() - most) : text;
}

void replace_all(std::string& text, const std::string& from, const std::string& to) {
    for (std::size_t at = text.find(from); at != std::string::npos; at = text.find(from, at + to.size())) {
        text.replace(at, from.size(), to);
    }
}

}  // namespace tmesh
