// Text and LaTeX say the same, in the same order.
#include <fmt/format.h>

#include "io/report/witness_text.hpp"
#include "io/text/formula_document.hpp"
#include "symbolic/formula/symbols.hpp"
#include "tmesh/write_determinants.hpp"

namespace tmesh {
namespace {

class DeterminantsReport : FormulaDocument {
public:
    DeterminantsReport(const Determinants& result, bool latex)
        : FormulaDocument(result.symbols, latex), result_(result) {}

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
        return take();
    }

private:
    void heading(std::size_t i) {
        const ComponentDeterminant& part = result_.components[i];
        say(fmt::format("Component {} ({}): {} is {}{}", i + 1, listed_labels(part.edges, is_latex()),
                        math("K"), matrix_size(part.rows, part.columns),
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
            equation(is_latex() ? "\\det K" : "det K", formula);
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
            say_unfinished(part.unfinished);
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
    std::string condition_stem_ = unused_stem('F', result_.symbols);
    std::string generator_stem_ = unused_stem('G', result_.symbols);
    std::size_t conditions_ = 0;
    std::size_t generators_ = 0;
};

}  // namespace

std::string to_text(const Determinants& result) {
    return DeterminantsReport(result, false).whole();
}

std::string to_latex(const Determinants& result) {
    return DeterminantsReport(result, true).whole();
}

}  // namespace tmesh
