#include "symbolic/formula/factoring.hpp"

#include <algorithm>
#include <iterator>
#include <map>

#include "symbolic/formula/fingerprint.hpp"
#include "tmesh/error.hpp"

namespace tmesh {
namespace {

/// Along the way, shortening pays only for longer formulas.
constexpr std::size_t longest_left_alone = 8;
/// Up to this length a person may read it.
constexpr std::size_t longest_read = 50;

void append_terms(std::vector<Term>& terms, const Formula& formula) {
    std::ranges::copy(formula.terms(), std::back_inserter(terms));
}

void multiply_product(Factorization& result, const Formula& single_term, int exponent) {
    const Term& term = single_term.terms()[0];
    for (int k = 0; k < exponent; ++k) {
        result.product.coefficient *= term.coefficient;
    }
    result.product.monomial = times(result.product.monomial, term.monomial, exponent);
}

}  // namespace

std::vector<Slice> group_by_axis(const Formula& formula, Axis axis, const Symbols& symbols) {
    std::map<Monomial, std::vector<Term>, decltype(&monomial_less)> groups(monomial_less);
    for (const Term& term : formula.terms()) {
        Monomial on;
        Monomial off;
        for (const Power& power : term.monomial) {
            (symbols.axis(power.base.high) == axis ? on : off).push_back(power);
        }
        groups[off].push_back({term.coefficient, std::move(on)});
    }
    std::vector<Slice> slices;
    slices.reserve(groups.size());
    for (auto& [off_axis, part] : groups) {
        slices.push_back({Formula(Term{1, off_axis}), Formula(std::move(part))});
    }
    return slices;
}

std::vector<Difference> differences_among(const std::vector<Index>& support, const Symbols& symbols) {
    std::vector<Difference> differences;
    for (auto high = support.begin(); high != support.end(); ++high) {
        for (auto low = support.begin(); low != high; ++low) {
            if (symbols.axis(*low) == symbols.axis(*high)) {
                differences.push_back({*high, *low});
            }
        }
    }
    return differences;
}

Formula all_products(const std::vector<Formula>& formulas) {
    std::vector<Term> terms;
    for (const Formula& formula : formulas) {
        for (const Term& term : formula.terms()) {
            terms.push_back({1, term.monomial});
        }
    }
    return Formula(std::move(terms));
}

bool Factoring::has_fixed_symbol(const Formula& formula) const {
    return std::ranges::any_of(formula.support(), [&](Index symbol) { return symbols_.is_fixed(symbol); });
}

Formula Factoring::product(const Formula& first, const Formula& second) const {
    effort_.require_products(first.size() * second.size());
    return first * second;
}

Formula Factoring::divide_out(const Formula& primitive, const std::vector<Difference>& divisors) const {
    const Expansion expansion(primitive, symbols_, effort_);
    Polynomial rest = expansion.expand(primitive);
    Formula divided(Rational(1));
    for (const Difference difference : divisors) {
        const Polynomial divisor = expansion.expand(Formula(difference));
        while (!rest.is_constant() && !divisor.is_constant() && rest.divide_exactly(divisor)) {
            divided = divided * Formula(difference);
        }
    }
    return divided * expansion.collapse(std::move(rest));
}

std::vector<Slice> Factoring::slices(const Formula& primitive, Axis axis) const {
    std::vector<Monomial> off_axis_products;
    std::vector<std::vector<Term>> parts;
    for (const Slice& slice : group_by_axis(primitive, axis, symbols_)) {
        off_axis_products.push_back(slice.off_axis.terms()[0].monomial);
        append_terms(parts.emplace_back(), slice.on_axis);
    }
    effort_.require_monomials(off_axis_products.size() * off_axis_products.size() / 4);
    const auto relations = likely_relations(off_axis_products);
    const auto holds = [&](const LinearRelation& relation) {
        std::vector<Term> terms{{-1, off_axis_products[relation.dependent]}};
        for (const auto& [index, coefficient] : relation.combination) {
            terms.push_back({coefficient, off_axis_products[index]});
        }
        return divide_out(split_content(Formula(std::move(terms))).primitive, {}).empty();
    };
    if (!relations || !std::ranges::all_of(*relations, holds)) {
        throw OutOfBudget("the products of a formula are related by numbers too large to find");
    }
    for (const LinearRelation& relation : *relations) {
        const Formula moved(std::exchange(parts[relation.dependent], {}));
        for (const auto& [index, coefficient] : relation.combination) {
            append_terms(parts[index], moved * Formula(coefficient));
        }
    }
    std::vector<Slice> result;
    for (std::size_t i = 0; i < parts.size(); ++i) {
        if (Formula part(std::move(parts[i])); !part.empty()) {
            result.push_back({Formula(Term{1, off_axis_products[i]}), std::move(part)});
        }
    }
    return result;
}

Formula Factoring::collect(const Formula& formula, Axis axis, bool shortest) const {
    const ContentSplit whole = split_content(formula);
    std::vector<Term> terms;
    for (const Slice& slice : slices(whole.primitive, axis)) {
        auto [content, primitive] = split_content(slice.on_axis);
        if (const std::vector<Difference> divisors = likely_divisors(primitive, axis, symbols_);
            !divisors.empty()) {
            primitive = divide_out(primitive, divisors);
        } else if (shortest && primitive.size() > 2) {
            Formula normal = divide_out(primitive, {});
            if (normal.size() < primitive.size()) {
                primitive = std::move(normal);
            }
        }
        append_terms(terms, primitive * (content * slice.off_axis * whole.content));
        effort_.require_products(terms.size());
    }
    return Formula(std::move(terms));
}

Formula Factoring::simplify(const Formula& formula) const {
    if (formula.size() <= 1) {
        return formula;
    }
    auto [content, primitive] = split_content(formula);
    if (has_fixed_symbol(primitive)) {
        return content * divide_out(primitive, differences_among(primitive.support(), symbols_));
    }
    for (const Axis axis : {Axis::x, Axis::y}) {
        // Zero has every divisor.
        if (!likely_divisors(primitive, axis, symbols_).empty()) {
            const Formula collected = collect(primitive, axis, false);
            if (collected.empty()) {
                return {};
            }
            ContentSplit split = split_content(collected);
            content = content * split.content;
            primitive = std::move(split.primitive);
        }
    }
    return content * primitive;
}

Formula Factoring::tidy(const Formula& formula) const {
    try {
        const Factoring cheap(symbols_, slight_effort);
        Formula simpler = cheap.simplify(formula);
        if (simpler.size() > longest_left_alone) {
            simpler = cheap.shorten(std::move(simpler));
        }
        return simpler.size() <= formula.size() ? simpler : formula;
    } catch (const OutOfBudget&) {
        return formula;
    }
}

Formula Factoring::shorten(Formula formula) const {
    for (bool shrunk = !has_fixed_symbol(formula);
         shrunk && formula.size() > 2 && formula.size() <= effort_.products;) {
        shrunk = false;
        for (const Axis axis : {Axis::x, Axis::y}) {
            try {
                if (Formula collected = formula.empty() ? formula : collect(formula, axis, true);
                    collected.size() < formula.size()) {
                    // A long formula is worth another round only after real progress.
                    shrunk = shrunk || collected.size() <= longest_read ||
                             4 * collected.size() <= 3 * formula.size();
                    formula = std::move(collected);
                }
            } catch (const OutOfBudget&) {
                return formula;
            }
        }
    }
    return formula;
}

// If its restriction to a line keeps the full degree, then so does that of every factor.
bool Factoring::is_irreducible_on_a_line(const Formula& primitive) const {
    int degree = 0;
    for (const Term& term : primitive.terms()) {
        int own = 0;
        for (const Power& power : term.monomial) {
            own += power.exponent;
        }
        degree = std::max(degree, own);
    }
    const PolynomialRing ring(1);
    const auto image = [&](Difference difference) {
        const auto coefficient = [&](std::uint64_t seed) {
            const auto of = [&](Index symbol) {
                return symbol == no_index ? 0 : static_cast<int>(scrambled(seed, symbol) >> 44);
            };
            return Polynomial(ring, of(difference.high) - of(difference.low));
        };
        Polynomial result = Polynomial::variable(ring, 0);
        result *= coefficient(1);
        result += coefficient(2);
        return result;
    };
    const Polynomial restriction = substitute(primitive, ring, image, effort_);
    if (restriction.degrees()[0] != degree) {
        return false;
    }
    const auto factors = restriction.factors();
    return factors.size() == 1 && factors[0].second == 1;
}

void Factoring::add_irreducible(const Formula& irreducible, int exponent, Factorization& result) const {
    auto [content, primitive] = split_content(Factoring(symbols_, slight_effort).shorten(irreducible));
    multiply_product(result, content, exponent);
    const std::span<const Term> terms = primitive.terms();
    if (terms.size() == 2 && terms[0].monomial.empty() && terms[1].monomial.size() == 1 &&
        terms[1].monomial[0].exponent == 1 && terms[1].monomial[0].base.low == no_index) {
        const Index symbol = terms[1].monomial[0].base.high;
        const Index root =
            symbols_.fixed_at(symbols_.axis(symbol), -terms[0].coefficient / terms[1].coefficient);
        if (root != no_index) {
            primitive =
                Formula(terms[1].coefficient) * FormulaNodes(symbols_).symbol_difference(symbol, root);
        }
    }
    if (primitive.size() == 1) {
        multiply_product(result, primitive, exponent);
    } else {
        result.factors.emplace_back(std::move(primitive), exponent);
    }
}

Formula Factoring::split_shared(const std::vector<Slice>& slices, Factorization& result) const {
    std::vector<ContentSplit> parts;
    std::vector<Formula> primitives;
    for (const Slice& slice : slices) {
        parts.push_back(split_content(slice.on_axis));
        primitives.push_back(parts.back().primitive);
    }
    const Expansion expansion(all_products(primitives), symbols_, effort_);
    std::vector<Polynomial> expanded;
    Polynomial shared = expansion.expand({});
    for (const ContentSplit& part : parts) {
        expanded.push_back(expansion.expand(part.primitive));
        shared = shared.gcd(expanded.back());
        if (shared.is_constant()) {
            return {};
        }
    }
    for (auto& [factor, exponent] : shared.factors()) {
        for (Polynomial& part : expanded) {
            for (int k = 0; k < exponent; ++k) {
                part.divide_exactly(factor);
            }
        }
        add_irreducible(expansion.collapse(std::move(factor)), exponent, result);
    }
    std::vector<Term> rest;
    for (std::size_t i = 0; i < slices.size(); ++i) {
        append_terms(rest,
                     expansion.collapse(std::move(expanded[i])) * (parts[i].content * slices[i].off_axis));
    }
    return Formula(std::move(rest));
}

Factorization Factoring::factor(const Formula& formula) const {
    Factorization result;
    for (Formula rest = simplify(formula); !rest.empty(); rest = simplify(rest)) {
        const auto [content, primitive] = split_content(rest);
        multiply_product(result, content, 1);
        if (primitive.size() == 1) {
            return result;
        }
        if (is_irreducible_on_a_line(primitive)) {
            add_irreducible(primitive, 1, result);
            return result;
        }
        rest = split_shared(slices(primitive, Axis::x), result);
        if (rest.empty()) {
            rest = split_shared(slices(primitive, Axis::y), result);
        }
        if (rest.empty()) {
            rest = split_shared({{Formula(Rational(1)), primitive}}, result);
        }
        if (rest.empty()) {
            // A constant, written as a sum.
            rest = divide_out(primitive, {});
        }
    }
    return {.product = {0}};
}

bool Factoring::proportional(const Formula& first, const Formula& second) const {
    for (std::uint64_t seed = 0;; ++seed) {
        const Placement placement = generic_placement(symbols_, seed);
        if (const Rational divisor = second.value(placement); divisor != 0) {
            const Formula gap = first - second * Formula(Rational(first.value(placement) / divisor));
            return gap.empty() || ((has_fixed_symbol(gap) || may_be_zero(split_content(gap).primitive)) &&
                                   simplify(gap).empty());
        }
    }
}

}  // namespace tmesh
