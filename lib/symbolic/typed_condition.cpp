#include "symbolic/typed_condition.hpp"

#include <algorithm>
#include <cstdlib>

#include "symbolic/locus/drop_locus.hpp"
#include "tmesh/error.hpp"

namespace tmesh {
namespace {

/// A product of powers, not multiplied out. No base is zero unless it is empty.
using PowerProduct = std::vector<std::pair<Formula, int>>;

bool is_zero_product(const PowerProduct& product) {
    return std::ranges::any_of(product, [](const auto& power) { return power.first.empty(); });
}

PowerProduct power_product(const Expression& expression, const Factoring& factoring);

PowerProduct sum_of_fractions(const Expression& sum, const Factoring& factoring) {
    std::vector<PowerProduct> operands;
    for (const Expression& operand : sum.operands) {
        if (PowerProduct value = power_product(operand, factoring); !is_zero_product(value)) {
            value.emplace_back(FormulaNodes::integer(operand.inverted ? -1 : 1), 1);
            operands.push_back(std::move(value));
        }
    }
    if (operands.size() == 1) {
        return operands[0];
    }
    Formula numerator;
    Formula denominator = FormulaNodes::integer(1);
    PowerProduct result;
    for (const PowerProduct& operand : operands) {
        Formula own_numerator = denominator;
        for (const auto& [base, exponent] : operand) {
            for (int k = 0; k < std::abs(exponent); ++k) {
                if (exponent > 0) {
                    own_numerator = factoring.product(own_numerator, base);
                } else if (base.size() == 1) {
                    own_numerator = own_numerator / base;
                } else {
                    numerator = factoring.product(numerator, base);
                    denominator = factoring.product(denominator, base);
                    result.emplace_back(base, -1);
                }
            }
        }
        numerator = numerator + own_numerator;
    }
    result.emplace_back(factoring.simplify(numerator), 1);
    return result;
}

PowerProduct power_product(const Expression& expression, const Factoring& factoring) {
    if (expression.kind == Expression::Kind::number) {
        return {{Formula(expression.number), 1}};
    }
    if (expression.kind == Expression::Kind::name) {
        return {{Formula(Difference{factoring.symbols().find(expression.name), no_index}), 1}};
    }
    if (expression.kind == Expression::Kind::sum) {
        return sum_of_fractions(expression, factoring);
    }
    PowerProduct result;
    for (const Expression& operand : expression.operands) {
        const int exponent = operand.inverted ? -1 : expression.exponent;
        for (auto& [base, own] : power_product(operand, factoring)) {
            if (base.empty() && exponent < 0) {
                throw InputError("the condition divides by zero");
            }
            if (exponent != 0) {
                result.emplace_back(std::move(base), own * exponent);
            }
        }
    }
    return result;
}

}  // namespace

TypedFactors typed_factors(const Expression& condition, const Factoring& factoring, const Cone& cone) {
    const PowerProduct product = power_product(condition, factoring);
    if (is_zero_product(product)) {
        return {.identically_zero = true};
    }
    PowerProduct net;
    for (const auto& [base, exponent] : product) {
        for (auto& [factor, own] : essential_factors(factoring.factor(base), cone)) {
            const Formula& sought = factor;
            const auto same = std::ranges::find_if(
                net, [&](const auto& known) { return factoring.proportional(known.first, sought); });
            if (same == net.end()) {
                net.emplace_back(std::move(factor), own * exponent);
            } else {
                same->second += own * exponent;
            }
        }
    }
    TypedFactors result;
    for (auto& [factor, exponent] : net) {
        if (exponent != 0) {
            (exponent > 0 ? result.numerator : result.denominator).push_back(std::move(factor));
        }
    }
    return result;
}

}  // namespace tmesh
