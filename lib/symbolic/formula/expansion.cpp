#include "symbolic/formula/expansion.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "tmesh/error.hpp"

namespace tmesh {
namespace {

/// Halves the sum, and multiplies by what the terms of a half share only once.
class Substitution {
public:
    Substitution(const PolynomialRing& ring, const std::function<Polynomial(Difference)>& image,
                 const Effort& effort)
        : ring_(ring), image_(image), effort_(effort) {}

    /// Of the terms divided by `outer`.
    Polynomial of(std::span<const Term> terms, const Monomial& outer) {
        Monomial common = terms[0].monomial;
        for (const Term& term : terms.subspan(1)) {
            common = common_part(common, term.monomial);
        }
        Polynomial result(ring_, terms[0].coefficient);
        if (terms.size() > 1) {
            result = of(terms.first(terms.size() / 2), common);
            result += of(terms.subspan(terms.size() / 2), common);
        }
        for (const auto& [base, exponent] : times(common, outer, -1)) {
            auto known = images_.find(base);
            if (known == images_.end()) {
                known = images_.emplace(base, image_(base)).first;
            }
            for (int k = 0; k < exponent; ++k) {
                result *= known->second;
                effort_.require_monomials(result.terms());
            }
        }
        return result;
    }

private:
    const PolynomialRing& ring_;
    const std::function<Polynomial(Difference)>& image_;
    const Effort& effort_;
    std::map<Difference, Polynomial> images_;
};

/// The first symbol of each axis on which a translation leaves every term as it is.
std::array<Index, 2> translation_origins(const Formula& formula, const Symbols& symbols) {
    std::array<Index, 2> origins{no_index, no_index};
    std::array<bool, 2> moves{false, false};
    for (const Term& term : formula.terms()) {
        for (const Power& power : term.monomial) {
            const auto [high, low] = power.base;
            const auto axis = static_cast<std::size_t>(symbols.axis(high));
            moves[axis] = moves[axis] || low == no_index || symbols.is_fixed(low) || symbols.is_fixed(high);
            origins[axis] = moves[axis] ? no_index : std::min(origins[axis], low);
        }
    }
    return origins;
}

std::vector<Index> variables_beside(const std::array<Index, 2>& origins, const Formula& formula,
                                    const Symbols& symbols) {
    std::vector<Index> variables = formula.support();
    std::erase_if(variables, [&](Index symbol) {
        return symbols.is_fixed(symbol) || symbol == origins[0] || symbol == origins[1];
    });
    std::ranges::reverse(variables);
    return variables;
}

}  // namespace

void Effort::require_products(std::size_t count) const {
    if (count > products) {
        throw OutOfBudget(fmt::format("a formula has more than {} products", products));
    }
}

void Effort::require_monomials(std::size_t count) const {
    if (count > monomials) {
        throw OutOfBudget(fmt::format("a polynomial has more than {} terms", monomials));
    }
}

Polynomial substitute(const Formula& formula, const PolynomialRing& ring,
                      const std::function<Polynomial(Difference)>& image, const Effort& effort) {
    return formula.empty() ? Polynomial(ring) : Substitution(ring, image, effort).of(formula.terms(), {});
}

Expansion::Expansion(const Formula& formula, const Symbols& symbols, const Effort& effort)
    : symbols_(symbols),
      effort_(effort),
      origins_(translation_origins(formula, symbols)),
      variables_(variables_beside(origins_, formula, symbols)),
      ring_(variables_.size()) {}

Polynomial Expansion::coordinate(Index symbol) const {
    if (const auto found = std::ranges::find(variables_, symbol); found != variables_.end()) {
        return Polynomial::variable(ring_, static_cast<std::size_t>(found - variables_.begin()));
    }
    return Polynomial(ring_, symbol != no_index && symbols_.is_fixed(symbol) ? symbols_.value(symbol) : 0);
}

Polynomial Expansion::expand(const Formula& formula) const {
    const auto image = [&](Difference difference) {
        Polynomial result = coordinate(difference.high);
        result -= coordinate(difference.low);
        return result;
    };
    return substitute(formula, ring_, image, effort_);
}

// Going down an axis, each variable opens as many differences as its exponent says, and closes the latest
// open ones as far as its degree allows. Differences that nest like brackets are a basis of the projective
// invariants (Rumer and Kempe), in which these have far fewer terms than in monomials.
Monomial Expansion::product_led_by(const std::vector<int>& exponents, const std::vector<int>& degrees) const {
    Monomial product;
    std::vector<Index> open;
    const auto close = [&](Index low) {
        product = times(product, {{{open.back(), low}, 1}});
        open.pop_back();
    };
    for (std::size_t i = 0; i < variables_.size(); ++i) {
        const Axis axis = symbols_.axis(variables_[i]);
        const Index origin = origins_[static_cast<std::size_t>(axis)];
        for (int k = exponents[i]; origin != no_index && k < degrees[i] && !open.empty(); ++k) {
            close(variables_[i]);
        }
        open.insert(open.end(), static_cast<std::size_t>(exponents[i]), variables_[i]);
        while (!open.empty() && (i + 1 == variables_.size() || symbols_.axis(variables_[i + 1]) != axis)) {
            close(origin);
        }
    }
    return product;
}

Formula Expansion::collapse(Polynomial polynomial) const {
    const bool nests = origins_[0] != no_index || origins_[1] != no_index;
    const std::vector<int> degrees = polynomial.degrees();
    std::vector<Term> terms;
    // Each step takes the leading term away.
    for (const std::size_t most = polynomial.terms();
         nests && polynomial.terms() > 0 && terms.size() < most;) {
        terms.push_back({polynomial.coefficient(0), product_led_by(polynomial.exponents(0), degrees)});
        effort_.require_products(terms.size());
        polynomial -= expand(Formula(terms.back()));
    }
    effort_.require_products(terms.size() + polynomial.terms());
    const std::vector<int> no_nesting(degrees.size());
    for (std::size_t i = 0; i < polynomial.terms(); ++i) {
        terms.push_back({polynomial.coefficient(i), product_led_by(polynomial.exponents(i), no_nesting)});
    }
    return Formula(std::move(terms));
}

}  // namespace tmesh
