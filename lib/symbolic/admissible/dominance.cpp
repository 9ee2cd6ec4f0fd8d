#include "symbolic/admissible/dominance.hpp"

#include <algorithm>
#include <numeric>

namespace tmesh {

bool DominanceTest::operator()(const GapExpansion& first, const GapExpansion& second) {
    std::map<std::vector<int>, Rational> credits;
    std::map<std::vector<int>, Rational> debts;
    for (const auto& [in_first, left] : first) {
        effort_.require_monomials(work_ += second.size() * (left.size() + 8));
        for (const auto& [in_second, right] : second) {
            const Rational coefficient =
                std::inner_product(left.begin(), left.end(), right.begin(), Rational(0)) * sign_;
            if (coefficient != 0) {
                std::vector<int> monomial = in_first;
                monomial.insert(monomial.end(), in_second.begin(), in_second.end());
                (coefficient > 0 ? credits : debts).emplace(std::move(monomial), abs(coefficient));
            }
        }
    }
    for (auto& [middle, debt] : debts) {
        effort_.require_monomials(work_ += credits.size());
        std::vector<int> mirrored(middle.size());
        for (auto credit = credits.begin(); credit != credits.end() && debt > 0; ++credit) {
            std::ranges::transform(middle, credit->first, mirrored.begin(),
                                   [](int m, int a) { return 2 * m - a; });
            if (const auto other = credits.find(mirrored); other != credits.end()) {
                // Each keeps a part, so that the bound is positive wherever they are.
                const Rational share =
                    std::min<Rational>(debt / 2, std::min(credit->second, other->second) * 7 / 8);
                credit->second -= share;
                other->second -= share;
                debt -= 2 * share;
            }
        }
        if (debt > 0) {
            return false;
        }
    }
    return true;
}

}  // namespace tmesh
