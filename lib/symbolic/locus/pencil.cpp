#include "symbolic/locus/pencil.hpp"

#include <algorithm>

#include "symbolic/formula/fingerprint.hpp"

namespace tmesh {
namespace {

/// `count` pseudo-random combinations of the columns, transposed.
PolynomialRows mix_columns(const PolynomialRows& rows, Count count, std::uint64_t seed) {
    PolynomialRows mixed(static_cast<std::size_t>(count), std::vector<Univariate>(rows.size()));
    for (std::size_t k = 0; k < mixed.size(); ++k) {
        for (std::size_t i = 0; i < rows.size(); ++i) {
            for (std::size_t j = 0; j < rows[i].size(); ++j) {
                const std::uint64_t weight =
                    rows[i].size() == mixed.size()
                        ? (j == k ? 1U : 0U)
                        : scrambled(seed, static_cast<Index>(j * mixed.size() + k)) >> 48;
                Univariate& sum = mixed[k][i];
                sum.resize(std::max(sum.size(), rows[i][j].size()));
                for (std::size_t power = 0; weight != 0 && power < rows[i][j].size(); ++power) {
                    sum[power] += rows[i][j][power] * weight;
                }
            }
        }
    }
    return mixed;
}

}  // namespace

Univariate linear_polynomial(const Rational& root) {
    return {-numerator(root), denominator(root)};
}

Pencil::Pencil(const CoreComponent& component, const Symbols& symbols, const Placement& placement,
               Index symbol, const Control& control)
    : control_(control) {
    const MovingRows moving(component, symbols, placement, {&symbol, 1}, control);
    unknowns_ = static_cast<Count>(moving.columns());
    rows_ = moving.on_curve({{symbol, {{0, 1}}}});
    // A minor of order r has degree at most r d, so if it is not zero one of r d + 1 points shows it.
    Count degree = 0;
    for (const Block& block : component.system.blocks) {
        degree = std::max<Count>(degree, block.degree);
    }
    const Count most = std::min(static_cast<Count>(rows_.size()), unknowns_ - component.least);
    for (Count point = 0; rank_ < most && point <= (rank_ + 1) * degree; ++point) {
        rank_ = std::max(rank_, unknowns_ - homology_at(linear_polynomial(Rational(2 * point + 1, 1009))));
    }
}

Count Pencil::homology_at(const Univariate& irreducible) const {
    return unknowns_ - rank_at_root(rows_, irreducible, control_);
}

std::vector<std::pair<Univariate, int>> Pencil::suspects() const {
    // By the Cauchy-Binet formula, the determinant of a mixture is a combination of the largest minors.
    Univariate shared = rank_ == 0 ? Univariate{1} : Univariate{};
    for (std::uint64_t seed = 0, wanted = is_regular() ? 1 : 2; wanted > 0 && shared.size() != 1; seed += 2) {
        control_.checkpoint();
        const Univariate mixture =
            polynomial_determinant(mix_columns(mix_columns(rows_, rank_, seed), rank_, seed + 1));
        wanted -= mixture.empty() ? 0U : 1U;
        shared = common_divisor(shared, mixture);
    }
    return irreducible_factors(shared);
}

Count Pencil::excess(const std::pair<Univariate, int>& suspect) const {
    // A determinant vanishes to at least the order of the nullity.
    return is_regular() && suspect.second == 1 ? 1 : homology_at(suspect.first) - generic_homology();
}

}  // namespace tmesh
