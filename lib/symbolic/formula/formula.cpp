#include "symbolic/formula/formula.hpp"

#include <cstdlib>
#include <iterator>
#include <map>
#include <stdexcept>

#include "exact/denominators.hpp"
#include "symbolic/formula/search_limits.hpp"
#include "tmesh/error.hpp"

namespace tmesh {
namespace {

/// Calls visit(base, exponent in first, exponent in second) for each base in order, while it returns true.
template <class Visit>
void walk_bases(const Monomial& first, const Monomial& second, Visit visit) {
    auto a = first.begin();
    auto b = second.begin();
    for (bool more = true; more && (a != first.end() || b != second.end());) {
        const Difference base =
            b == second.end() || (a != first.end() && a->base < b->base) ? a->base : b->base;
        const int in_first = a != first.end() && a->base == base ? (a++)->exponent : 0;
        const int in_second = b != second.end() && b->base == base ? (b++)->exponent : 0;
        more = visit(base, in_first, in_second);
    }
}

template <class Combine>
Monomial combine_exponents(const Monomial& first, const Monomial& second, Combine combine) {
    Monomial result;
    result.reserve(first.size() + second.size());
    walk_bases(first, second, [&](Difference base, int a, int b) {
        if (const int exponent = combine(a, b); exponent != 0) {
            result.push_back({base, exponent});
        }
        return true;
    });
    return result;
}

bool term_less(const Term& first, const Term& second) {
    return monomial_less(first.monomial, second.monomial);
}

/// Of sorted terms.
std::vector<Term> merge_like_terms(std::vector<Term> terms) {
    std::vector<Term> merged;
    merged.reserve(terms.size());
    for (Term& term : terms) {
        if (!merged.empty() && merged.back().monomial == term.monomial) {
            merged.back().coefficient += term.coefficient;
        } else {
            merged.push_back(std::move(term));
        }
    }
    std::erase_if(merged, [](const Term& term) { return term.coefficient == 0; });
    return merged;
}

}  // namespace

Monomial times(const Monomial& first, const Monomial& second, int exponent) {
    return combine_exponents(first, second, [&](int a, int b) { return a + exponent * b; });
}

Monomial common_part(const Monomial& first, const Monomial& second) {
    return combine_exponents(first, second, [](int a, int b) { return std::min(a, b); });
}

bool monomial_less(const Monomial& first, const Monomial& second) {
    bool less = false;
    walk_bases(first, second, [&](Difference /*base*/, int a, int b) {
        less = a < b;
        return a == b;
    });
    return less;
}

Formula::Formula(Term term) {
    if (term.coefficient != 0) {
        terms_.push_back(std::move(term));
    }
}

Formula::Formula(std::vector<Term> terms) {
    if (!std::ranges::is_sorted(terms, term_less)) {
        std::ranges::sort(terms, term_less);
    }
    terms_ = merge_like_terms(std::move(terms));
}

std::vector<Index> Formula::support() const {
    std::vector<Index> symbols;
    for (const Term& term : terms_) {
        for (const Power& power : term.monomial) {
            for (const Index symbol : {power.base.high, power.base.low}) {
                const auto place = std::ranges::lower_bound(symbols, symbol);
                if (symbol != no_index && (place == symbols.end() || *place != symbol)) {
                    symbols.insert(place, symbol);
                }
            }
        }
    }
    return symbols;
}

Rational Formula::value(const Placement& placement) const {
    std::map<Difference, Rational> bases;
    Rational sum = 0;
    for (const Term& term : terms_) {
        Integer product_numerator = numerator(term.coefficient);
        Integer product_denominator = denominator(term.coefficient);
        for (const auto& [base, exponent] : term.monomial) {
            const auto [known, fresh] = bases.try_emplace(base);
            if (fresh) {
                known->second =
                    placement(base.high) - (base.low == no_index ? Rational(0) : placement(base.low));
            }
            const mpq_srcptr value = known->second.backend().data();
            for (int k = 0; k < std::abs(exponent); ++k) {
                mpz_mul(product_numerator.backend().data(), product_numerator.backend().data(),
                        exponent > 0 ? mpq_numref(value) : mpq_denref(value));
                mpz_mul(product_denominator.backend().data(), product_denominator.backend().data(),
                        exponent > 0 ? mpq_denref(value) : mpq_numref(value));
            }
        }
        sum += Rational(product_numerator) / product_denominator;
    }
    return sum;
}

Formula operator+(const Formula& first, const Formula& second) {
    std::vector<Term> terms;
    terms.reserve(first.size() + second.size());
    std::ranges::merge(first.terms_, second.terms_, std::back_inserter(terms), term_less);
    Formula sum;
    sum.terms_ = merge_like_terms(std::move(terms));
    return sum;
}

Formula operator-(Formula formula) {
    for (Term& term : formula.terms_) {
        term.coefficient = -term.coefficient;
    }
    return formula;
}

Formula operator*(const Formula& first, const Formula& second) {
    if (first.size() * second.size() > search_limits::longest_product) {
        throw OutOfBudget("a formula has more than a million products");
    }
    std::vector<Term> terms;
    terms.reserve(first.size() * second.size());
    for (const Term& a : first.terms_) {
        for (const Term& b : second.terms_) {
            terms.push_back({a.coefficient * b.coefficient, times(a.monomial, b.monomial)});
        }
    }
    return Formula(std::move(terms));
}

Formula operator/(const Formula& dividend, const Formula& divisor) {
    if (divisor.size() != 1) {
        throw std::logic_error("a formula was divided by a sum");
    }
    const Term& term = divisor.terms_[0];
    return dividend * Formula(Term{1 / term.coefficient, times({}, term.monomial, -1)});
}

ContentSplit split_content(const Formula& formula) {
    Monomial common = formula.terms()[0].monomial;
    for (const Term& term : formula.terms()) {
        common = common_part(common, term.monomial);
    }
    const Formula content(Term{
        content_of(formula.terms(), &Term::coefficient) * formula.terms().back().coefficient.sign(), common});
    return {content, formula / content};
}

Formula FormulaNodes::position(Index line) const {
    const Index symbol = symbols_.of_line(line);
    return symbols_.is_fixed(symbol) ? Formula(symbols_.value(symbol))
                                     : Formula(Difference{symbol, no_index});
}

Formula FormulaNodes::difference(Index first, Index second) const {
    if (control_ != nullptr) {
        control_->checkpoint();
    }
    return symbol_difference(symbols_.of_line(first), symbols_.of_line(second));
}

Formula FormulaNodes::symbol_difference(Index first, Index second) const {
    if (symbols_.is_fixed(first) && symbols_.is_fixed(second)) {
        return Formula(Rational(symbols_.value(first) - symbols_.value(second)));
    }
    // Fixed symbols of one value are one number, and must cancel.
    for (Index* const symbol : {&first, &second}) {
        if (symbols_.is_fixed(*symbol)) {
            *symbol = symbols_.fixed_at(symbols_.axis(*symbol), symbols_.value(*symbol));
        }
    }
    return first > second ? Formula(Difference{first, second}) : -Formula(Difference{second, first});
}

}  // namespace tmesh
