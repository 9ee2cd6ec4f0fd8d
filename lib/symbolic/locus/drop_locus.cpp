#include "symbolic/locus/drop_locus.hpp"

#include <algorithm>

#include "symbolic/admissible/positivity.hpp"

namespace tmesh {

Factorization factor_pieces(const Pieces& pieces, const Factoring& factoring) {
    Factorization result;
    for (const Formula& piece : pieces) {
        Factorization own = factoring.factor(piece);
        result.product.coefficient *= own.product.coefficient;
        result.product.monomial = times(result.product.monomial, own.product.monomial);
        for (auto& factor : own.factors) {
            const auto same =
                std::ranges::find(result.factors, factor.first, &std::pair<Formula, int>::first);
            if (same == result.factors.end()) {
                result.factors.push_back(std::move(factor));
            } else {
                same->second += factor.second;
            }
        }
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

void DropLocus::add_all(LargestMinors& minors) {
    minors.for_each([&](const Pieces& pieces) {
        add(factor_pieces(pieces, factoring_));
        return !is_empty();
    });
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

DropLocus admissible_drop_locus(LargestMinors& minors, const Factoring& factoring, const Cone& cone,
                                const Control& control) {
    DropLocus locus(factoring, cone,
                    [&](const Formula& factor) { return !never_vanishes(factor, factoring, cone, control); });
    minors.for_each(
        [&](const Pieces& pieces) {
            // Signs alone often suffice, and cost far less than factoring.
            const bool one_signed = std::ranges::all_of(
                pieces, [&](const Formula& piece) { return has_one_signed_terms(piece, cone); });
            locus.add(one_signed ? Factorization{} : factor_pieces(pieces, factoring));
            return !locus.is_empty();
        },
        Fidelity::same_zeros);
    return locus;
}

}  // namespace tmesh
