// Text and LaTeX say the same, in the same order.
#include <fmt/format.h>

#include <algorithm>

#include "io/report/witness_text.hpp"
#include "io/text/latex.hpp"
#include "tmesh/write_determinants.hpp"

namespace tmesh {
namespace {

void replace_all(std::string& text, const std::string& from, const std::string& to) {
    for (std::size_t at = text.find(from); at != std::string::npos; at = text.find(from, at + to.size())) {
        text.replace(at, from.size(), to);
    }
}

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

class DeterminantsReport {
public:
    DeterminantsReport(const Determinants& result, bool latex)
        : result_(result), latex_(latex), names_(names_of(result)) {}

    std::string whole() {
        if (result_.components.empty()) {
            say("The core is empty: the dimension is the same for all admissible coordinates.");
        }
        for (std::size_t i = 0; i < result_.components.size(); ++i) {
            component(i);
        }
        if (result_.profile) {
            profile(*result_.profile);
        }
        return std::move(text_);
    }

private:
    static std::vector<std::string> names_of(const Determinants& result) {
        std::vector<std::string> names;
        names.reserve(result.symbols.size());
        for (const NamedCoordinate& symbol : result.symbols) {
            names.push_back(symbol.name);
        }
        return names;
    }

    /// The letter, repeated until no symbol starts with it.
    [[nodiscard]] std::string unused_stem(char letter) const {
        std::string stem(1, letter);
        while (std::ranges::any_of(
            result_.symbols, [&](const NamedCoordinate& symbol) { return symbol.name.starts_with(stem); })) {
            stem += letter;
        }
        return stem;
    }

    [[nodiscard]] std::string math(const std::string& formula) const {
        return latex_ ? '$' + names_.expression(formula) + '$' : formula;
    }

    void say(const std::string& sentence, bool indented = false) {
        text_ += latex_ ? "\\noindent " + sentence + "\\par\n" : (indented ? "  " : "") + sentence + '\n';
    }

    /// `left` is ready for the output.
    void equation(const std::string& left, const std::string& formula) {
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

    [[nodiscard]] std::string written(const std::string& formula) const {
        return latex_ ? names_.expression(formula) : formula;
    }

    void heading(std::size_t i) {
        constexpr std::size_t most_edges = 16;
        const ComponentDeterminant& part = result_.components[i];
        std::string edges;
        for (const Label& edge : std::span(part.edges).first(std::min(part.edges.size(), most_edges))) {
            edges += (edges.empty() ? "" : ", ") + (latex_ ? '$' + edge.latex + '$' : edge.text);
        }
        edges +=
            part.edges.size() > most_edges ? fmt::format(" and {} more", part.edges.size() - most_edges) : "";
        say(fmt::format("Component {} ({}): {} is {}{}", i + 1, edges, math("K"),
                        latex_ ? fmt::format("${} \\times {}$", part.rows, part.columns)
                               : fmt::format("{} x {}", part.rows, part.columns),
                        part.generic_rank ? fmt::format(", of generic rank {}.", *part.generic_rank) : "."));
    }

    void component(std::size_t i) {
        const ComponentDeterminant& part = result_.components[i];
        heading(i);
        const auto condition_name = [&](std::size_t k) {
            return condition_stem_ + std::to_string(conditions_ + k + 1);
        };
        if (part.determinant == "0") {
            say("Its determinant is identically zero.", true);
        } else if (part.determinant) {
            std::string formula = *part.determinant;
            for (std::size_t k = 0; k < part.conditions.size(); ++k) {
                replace_all(formula, '(' + part.conditions[k].polynomial + ')', condition_name(k));
            }
            equation(latex_ ? "\\det K" : "det K", formula);
        }
        for (std::size_t k = 0; k < part.conditions.size(); ++k) {
            const InstabilityCondition& condition = part.conditions[k];
            const std::string name = math(condition_name(k));
            equation(written(condition_name(k)), condition.polynomial);
            say(condition.never_zero
                    ? name + " has no zero at admissible coordinates."
                    : fmt::format(
                          "The dimension jumps where {} is zero{}", name,
                          condition.cross_ratios ? ", that is, where two cross-ratios are equal:" : "."),
                true);
            if (condition.cross_ratios && !condition.never_zero) {
                equation(written(condition.cross_ratios->left), condition.cross_ratios->right);
            }
        }
        conditions_ += part.conditions.size();
        if (!part.generators.empty()) {
            say(fmt::format("The dimension {}jumps where all of these are zero:",
                            part.conditions.empty() ? "" : "also "),
                true);
        }
        for (const std::string& generator : part.generators) {
            equation(written(generator_stem_ + std::to_string(++generators_)), generator);
        }
        if (!part.unfinished.empty()) {
            say("Unfinished: " + (latex_ ? latex_escaped(part.unfinished) : part.unfinished) + '.', true);
        } else if (part.conditions.empty() && part.generators.empty()) {
            say(result_.free.empty() ? "The rank is the same at all admissible coordinates."
                                     : "The rank is the same at all admissible values of the free symbols.",
                true);
        }
    }

    void profile(const DimensionProfile& line) {
        const std::string symbol = math(line.symbol);
        say(fmt::format("For {}{}{}{} the dimension is {}{}", symbol,
                        line.low ? " above " + math(to_string(*line.low)) : "",
                        line.low && line.high ? " and" : "",
                        line.high ? " below " + math(to_string(*line.high)) : "", line.generic_dimension,
                        line.jumps.empty() ? ", with no jump." : ", except:"));
        for (Jump jump : line.jumps) {
            jump.value.minimal_polynomial = math(jump.value.minimal_polynomial);
            say(fmt::format(
                    "{} where {} is {}", jump.dimension, symbol,
                    jump.value.is_rational() ? math(to_string(jump.value.low)) : algebraic_text(jump.value)),
                true);
        }
    }

    const Determinants& result_;
    bool latex_;
    LatexNames names_;
    std::string condition_stem_ = unused_stem('F');
    std::string generator_stem_ = unused_stem('G');
    std::size_t conditions_ = 0;
    std::size_t generators_ = 0;
    std::string text_;
};

}  // namespace

std::string to_text(const Determinants& result) {
    return DeterminantsReport(result, false).whole();
}

std::string to_latex(const Determinants& result) {
    return DeterminantsReport(result, true).whole();
}

}  // namespace tmesh
