#include "symbolic/locus/elimination.hpp"

#include <algorithm>
#include <map>

#include "symbolic/admissible/positivity.hpp"
#include "symbolic/locus/drop_locus.hpp"
#include "tmesh/error.hpp"

namespace tmesh {
namespace {

int degree_in(const Term& term, Index symbol) {
    int degree = 0;
    for (const auto& [base, exponent] : term.monomial) {
        degree += base.high == symbol || base.low == symbol ? exponent : 0;
    }
    return degree;
}

int degree_in(const Formula& formula, Index symbol) {
    int degree = 0;
    for (const Term& term : formula.terms()) {
        degree = std::max(degree, degree_in(term, symbol));
    }
    return degree;
}

/// Replaces each symbol - z by image(z), and fills every term up to `degree` with factors `filler`.
Formula replace_symbol(const Formula& formula, Index symbol, int degree,
                       const std::function<Formula(Index)>& image, const Formula& filler,
                       const Factoring& factoring) {
    Formula sum;
    for (const Term& term : formula.terms()) {
        Term rest{term.coefficient};
        Formula product = FormulaNodes::integer(1);
        for (const auto& [base, exponent] : term.monomial) {
            if (base.high != symbol && base.low != symbol) {
                rest.monomial.push_back({base, exponent});
                continue;
            }
            const Formula factor = base.high == symbol ? image(base.low) : -image(base.high);
            for (int k = 0; k < exponent; ++k) {
                product = factoring.product(product, factor);
            }
        }
        for (int k = degree_in(term, symbol); k < degree; ++k) {
            product = factoring.product(product, filler);
        }
        sum = sum + product * Formula(std::move(rest));
        factoring.effort().require_products(sum.size());
    }
    return sum;
}

Formula slope_of(const LinearStep& step, const Factoring& factoring) {
    return replace_symbol(
        step.polynomial, step.symbol, 1, [](Index /*other*/) { return FormulaNodes::integer(1); }, {},
        factoring);
}

// With the step p = a (x - root), root - z is -p(z)/a. So this is a^degree times the target at the root, and
// it lies in the ideal of the two even where a is zero.
Formula resultant(const LinearStep& step, const Formula& target, const Factoring& factoring) {
    const Formula one = FormulaNodes::integer(1);
    const FormulaNodes nodes(factoring.symbols());
    const auto on_step = [&](const std::function<Formula(Index)>& image, const Formula& filler) {
        return replace_symbol(step.polynomial, step.symbol, 1, image, filler, factoring);
    };
    std::map<Index, Formula> images;
    const auto image = [&](Index at) {
        if (!images.contains(at)) {
            images[at] = -factoring.tidy(on_step(
                [&](Index other) { return other == at ? Formula() : nodes.symbol_difference(at, other); },
                one));
        }
        return images[at];
    };
    return replace_symbol(target, step.symbol, degree_in(target, step.symbol), image,
                          slope_of(step, factoring), factoring);
}

struct StepChoice {
    std::size_t generator;
    Index symbol;
};

/// On the first factor of each generator, short ones first.
std::vector<StepChoice> step_choices(const std::vector<std::vector<Formula>>& generators) {
    std::multimap<std::pair<std::size_t, int>, StepChoice> by_cost;
    for (std::size_t i = 0; i < generators.size(); ++i) {
        const Formula& pivot = generators[i][0];
        for (const Index symbol : pivot.support()) {
            int degrees = 0;
            for (const std::vector<Formula>& generator : generators) {
                degrees += degree_in(generator[0], symbol);
            }
            if (degree_in(pivot, symbol) == 1) {
                by_cost.emplace(std::pair(pivot.size() * generators[i].size(), degrees),
                                StepChoice{i, symbol});
            }
        }
    }
    std::vector<StepChoice> choices;
    choices.reserve(by_cost.size());
    for (const auto& entry : by_cost) {
        choices.push_back(entry.second);
    }
    return choices;
}

}  // namespace

PseudoDivision divide_by_step(const Formula& target, const LinearStep& step, const Factoring& factoring) {
    PseudoDivision result{FormulaNodes::integer(1), resultant(step, target, factoring)};
    for (int k = degree_in(target, step.symbol); k > 0; --k) {
        result.scale = factoring.product(result.scale, slope_of(step, factoring));
    }
    return result;
}

std::optional<EliminationChain> eliminate_symbols(std::vector<std::vector<Formula>> generators,
                                                  std::size_t attempt, const Factoring& factoring,
                                                  const Cone& cone, const Control& control) {
    EliminationChain chain;
    // A step on one factor of several follows only some of the common zeros.
    for (bool follows_all = true; chain.remainders.empty(); attempt = 0) {
        const std::vector<StepChoice> choices = step_choices(generators);
        if (attempt >= choices.size()) {
            return chain.steps.empty() ? std::nullopt : std::optional(chain);
        }
        const auto [chosen, symbol] = choices[attempt];
        const LinearStep step{generators[chosen][0], symbol};
        follows_all = follows_all && generators[chosen].size() == 1;
        DropLocus rest(factoring, cone, [&](const Formula& factor) {
            return !never_vanishes(factor, factoring, cone, control);
        });
        for (std::size_t i = 0; i < generators.size() && !rest.is_empty(); ++i) {
            control.checkpoint({"eliminating a symbol", i, generators.size()});
            try {
                Multiplicands multiplicands;
                for (const Formula& factor : generators[i]) {
                    multiplicands.push_back(i == chosen ? Formula() : resultant(step, factor, factoring));
                }
                rest.add(factor_product(multiplicands, factoring));
            } catch (const OutOfBudget&) {
                // Fewer equations have more zeros, so a contradiction still holds.
                continue;
            }
        }
        if (rest.is_empty()) {
            chain.steps.push_back(step);
            return follows_all ? EliminationChain{true, std::move(chain.steps)} : EliminationChain{};
        }
        generators = rest.generators();
        chain.remainders = rest.conditions();
        if (generators.empty() && chain.remainders.empty()) {
            chain.remainders = {step.polynomial};
        } else {
            chain.steps.push_back(step);
        }
    }
    return chain;
}

}  // namespace tmesh
