#include "symbolic/locus/drop_locus.hpp"

#include <algorithm>

#include "symbolic/admissible/positivity.hpp"

namespace tmesh {

void multiply(Factorization& product, Factorization other) {
    product.product.coefficient *= other.product.coefficient;
    product.product.monomial = times(product.product.monomial, other.product.monomial);
    for (auto& factor : other.factors) {
        const auto same = std::ranges::find(product.factors, factor.first, &std::pair<Formula, int>::first);
        if (same == product.factors.end()) {
            product.factors.push_back(std::move(factor));
        } else {
            same->second += factor.second;
        }
    }
}

Factorization factor_product(const Multiplicands& multiplicands, const Factoring& factoring) {
    Factorization result;
    for (const Formula& multiplicand : multiplicands) {
        multiply(result, factoring.factor(multiplicand));
    }
    return result;
}

std::vector<std::pair<Formula, int>> essential_factors(const Factorization& factorization, const Cone& cone) {
    std::vector<std::pair<Formula, int>> factors = factorization.factors;
    for (const auto& [base, exponent] : factorization.product.monomial) {
        if (const Formula difference(base); cone.sign(difference.terms()[0]) == 0) {
            factors.emplace_back(difference, exponent);
        }
    }
    return factors;
}

void DropLocus::add(const Factorization& minor) {
    if (minor.product.coefficient == 0) {
        return;
    }
    std::set<std::size_t> own;
    for (auto& [factor, exponent] : essential_factors(minor, cone_)) {
        std::size_t number = 0;
        while (number < factors_.size() && !factoring_.proportional(factors_[number].formula, factor)) {
            ++number;
        }
        if (number == factors_.size()) {
            const bool can_vanish = can_vanish_(factor);
            factors_.push_back({std::move(factor), can_vanish});
        }
        if (factors_[number].can_vanish) {
            own.insert(number);
        }
    }
    if (std::ranges::none_of(minors_, [&](const auto& other) { return std::ranges::includes(own, other); })) {
        std::erase_if(minors_, [&](const auto& other) { return std::ranges::includes(other, own); });
        minors_.push_back(std::move(own));
    }
}

bool DropLocus::is_shared(std::size_t factor) const {
    return !minors_.empty() &&
           std::ranges::all_of(minors_, [&](const auto& minor) { return minor.contains(factor); });
}

std::vector<Formula> DropLocus::conditions() const {
    std::vector<Formula> result;
    for (std::size_t number = 0; number < factors_.size(); ++number) {
        if (is_shared(number)) {
            result.push_back(factors_[number].formula);
        }
    }
    return result;
}

std::vector<std::vector<Formula>> DropLocus::generators() const {
    std::vector<std::vector<Formula>> result(minors_.size() > 1 ? minors_.size() : 0);
    for (std::size_t i = 0; i < result.size(); ++i) {
        for (const std::size_t number : minors_[i]) {
            if (!is_shared(number)) {
                result[i].push_back(factors_[number].formula);
            }
        }
    }
    return result;
}

DropLocus whole_drop_locus(LargestMinors& minors, const Factoring& factoring, const Cone& cone) {
    DropLocus locus(factoring, cone, [](const Formula& /*factor*/) { return true; });
    minors.for_each([&](const Multiplicands& multiplicands) {
        locus.add(factor_product(multiplicands, factoring));
        return !locus.is_empty();
    });
    return locus;
}

DropLocus admissible_drop_locus(LargestMinors& minors, const Factoring& factoring, const Cone& cone,
                                const Control& control) {
    DropLocus locus(factoring, cone,
                    [&](const Formula& factor) { return !never_vanishes(factor, factoring, cone, control); });
    minors.for_each(
        [&](const Multiplicands& multiplicands) {
            // Signs alone often suffice, and cost far less than factoring.
            const bool one_signed = std::ranges::all_of(multiplicands, [&](const Formula& multiplicand) {
                return has_one_signed_terms(multiplicand, cone);
            });
            locus.add(one_signed ? Factorization{} : factor_product(multiplicands, factoring));
            return !locus.is_empty();
        },
        Fidelity::same_zeros);
    return locus;
}

}  // namespace tmesh
