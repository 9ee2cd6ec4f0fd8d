// With the formula as a sum of products A_k(x) B_k(y), its coefficient of a monomial in the gaps is the inner
// product of the vectors of the A_k's and the B_k's coefficients. So each axis is expanded on its own.
#include "symbolic/admissible/positivity.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "exact/denominators.hpp"
#include "symbolic/admissible/dominance.hpp"
#include "symbolic/admissible/samples.hpp"
#include "tmesh/error.hpp"

namespace tmesh {
namespace {

/// Up to a positive factor, so that few are distinct.
using Direction = std::vector<Integer>;

/// Symbols in increasing groups of equal value.
using Ranking = std::vector<std::vector<Index>>;

/// The sum of the exponents of the differences that hold each symbol.
std::map<Index, int> weights_of(const Term& term) {
    std::map<Index, int> weights;
    for (const auto& [base, exponent] : term.monomial) {
        weights[base.high] += exponent;
        weights[base.low] += exponent;
    }
    return weights;
}

/// The factors of the slices on one axis, and the ways in which their symbols can lie.
class AxisFactors {
public:
    AxisFactors(std::vector<Formula> factors, const Cone& cone, const Effort& effort, const Control& control)
        : factors_(std::move(factors)), cone_(cone), effort_(effort), control_(control) {
        const std::map<Index, int> first_weights = weights_of(factors_[0].terms()[0]);
        std::set<Index> support;
        for (const Formula& factor : factors_) {
            for (const Term& term : factor.terms()) {
                const std::map<Index, int> weights = weights_of(term);
                projective_ = projective_ && weights == first_weights;
                for (const auto& weight : weights) {
                    support.insert(weight.first);
                }
            }
        }
        if (support.contains(no_index)) {
            throw OutOfBudget("the gaps do not determine the coordinates");
        }
        Ranking start;
        add_rankings({support.begin(), support.end()}, start);
    }

    /// The values at one point of each cell of the cone.
    [[nodiscard]] std::set<Direction> samples() const {
        std::set<Direction> directions;
        for (const Ranking& ranking : rankings_) {
            control_.checkpoint({"signs", directions.size(), rankings_.size()});
            const Placement placement = [&](Index symbol) { return Rational(level(ranking, symbol)); };
            std::vector<Rational> values;
            for (const Formula& factor : factors_) {
                values.push_back(factor.value(placement));
            }
            directions.insert(primitive_vector(values));
        }
        return directions;
    }

    /// Calls accept() on the expansion in the gaps of each strict order, until one fails.
    bool all_expansions(const std::function<bool(GapExpansion)>& accept) const {
        std::size_t work = 0;
        return std::ranges::all_of(rankings_, [&](const Ranking& ranking) {
            if (!is_strict(ranking)) {
                return true;
            }
            control_.checkpoint({"expanding in the gaps", work, 0});
            GapExpansion expansion = in_gaps(ranking);
            effort_.require_monomials(work += expansion.size() * factors_.size());
            return accept(std::move(expansion));
        });
    }

    [[nodiscard]] std::vector<proof::Chart> charts() const {
        std::vector<proof::Chart> charts;
        for (const Ranking& ranking : rankings_) {
            if (is_strict(ranking)) {
                const std::size_t infinite = infinite_level(ranking);
                charts.push_back({{}, infinite < ranking.size() ? ranking[infinite][0] : no_index});
                std::ranges::for_each(ranking,
                                      [&](const auto& group) { charts.back().order.push_back(group[0]); });
            }
        }
        return charts;
    }

private:
    static bool is_strict(const Ranking& ranking) {
        return std::ranges::all_of(ranking, [](const auto& group) { return group.size() == 1; });
    }

    static std::size_t level(const Ranking& ranking, Index symbol) {
        return static_cast<std::size_t>(
            std::ranges::find_if(ranking,
                                 [&](const auto& group) { return std::ranges::count(group, symbol) > 0; }) -
            ranking.begin());
    }

    void add_rankings(const std::vector<Index>& rest, Ranking& start) {
        if (rest.empty()) {
            rankings_.push_back(start);
            effort_.require_products(rankings_.size() * factors_.size() / 4);
            return;
        }
        std::vector<Index> lowest = rest;
        std::erase_if(lowest, [&](Index high) {
            return std::ranges::any_of(rest, [&](Index low) { return cone_.precedes(low, high); });
        });
        const std::size_t subsets = std::size_t{1} << std::min<std::size_t>(lowest.size(), 32);
        effort_.require_products(subsets);
        for (std::size_t subset = 1; subset < subsets; ++subset) {
            std::vector<Index> left = rest;
            start.emplace_back();
            for (std::size_t i = 0; i < lowest.size(); ++i) {
                if ((subset >> i & 1U) != 0) {
                    start.back().push_back(lowest[i]);
                    std::erase(left, lowest[i]);
                }
            }
            add_rankings(left, start);
            start.pop_back();
        }
    }

    /// A projective map keeps the signs of invariants, and can send an end that ties with nothing to
    /// infinity.
    [[nodiscard]] std::size_t infinite_level(const Ranking& order) const {
        const std::size_t size = order.size();
        if (!projective_ || size <= 2) {
            return size;
        }
        if (cone_.precedes(order[0][0], order[1][0])) {
            return 0;
        }
        return cone_.precedes(order[size - 2][0], order[size - 1][0]) ? size - 1 : size;
    }

    [[nodiscard]] GapExpansion in_gaps(const Ranking& order) const {
        const std::size_t infinite = infinite_level(order);
        const PolynomialRing ring(order.size());
        const auto image = [&](Difference difference) {
            const std::size_t high = level(order, difference.high);
            const std::size_t low = level(order, difference.low);
            Polynomial result(ring, high > low ? 1 : -1);
            if (high != infinite && low != infinite) {
                Polynomial gaps(ring);
                for (std::size_t gap = std::min(high, low); gap < std::max(high, low); ++gap) {
                    gaps += Polynomial::variable(ring, gap);
                }
                result *= gaps;
            }
            return result;
        };
        GapExpansion coefficients;
        for (std::size_t k = 0; k < factors_.size(); ++k) {
            const Polynomial expanded = substitute(factors_[k], ring, image, effort_);
            for (std::size_t term = 0; term < expanded.terms(); ++term) {
                coefficients.try_emplace(expanded.exponents(term), factors_.size()).first->second[k] =
                    expanded.coefficient(term);
                effort_.require_monomials(coefficients.size() * factors_.size());
            }
        }
        return coefficients;
    }

    std::vector<Formula> factors_;
    const Cone& cone_;
    const Effort& effort_;
    const Control& control_;
    bool projective_ = true;
    std::vector<Ranking> rankings_;
};

int inner_sign(const Direction& first, const Direction& second) {
    Integer sum = 0;
    for (std::size_t k = 0; k < first.size(); ++k) {
        mpz_addmul(sum.backend().data(), first[k].backend().data(), second[k].backend().data());
    }
    return sum.sign();
}

// Coefficients of one sign, or dominated ones, keep the polynomial from changing sign on the closure of each
// strict order. On a cell of that closure it is then zero everywhere or nowhere, which one point decides.
bool has_one_signed_coefficients(const std::vector<Slice>& slices, const Factoring& factoring,
                                 const Cone& cone, const Control& control, proof::Atlas* atlas = nullptr) {
    std::vector<Formula> x_factors;
    std::vector<Formula> y_factors;
    for (const Slice& slice : slices) {
        x_factors.push_back(slice.on_axis);
        y_factors.push_back(slice.off_axis);
    }
    if (x_factors.empty()) {
        return false;
    }
    const AxisFactors on_x(std::move(x_factors), cone, factoring.effort(), control);
    const AxisFactors on_y(std::move(y_factors), cone, factoring.effort(), control);
    const std::set<Direction> x_samples = on_x.samples();
    const std::set<Direction> y_samples = on_y.samples();
    const int sign = inner_sign(*x_samples.begin(), *y_samples.begin());
    std::size_t work = 0;
    const auto agrees = [&](const Direction& direction, const std::set<Direction>& others, int least) {
        constexpr std::size_t multiplications_per_monomial = 50;
        factoring.effort().require_monomials((work += others.size() * direction.size()) /
                                             multiplications_per_monomial);
        return std::ranges::all_of(
            others, [&](const Direction& other) { return inner_sign(direction, other) * sign >= least; });
    };
    if (!std::ranges::all_of(x_samples, [&](const Direction& x) { return agrees(x, y_samples, 1); })) {
        return false;
    }
    std::vector<GapExpansion> y_expansions;
    std::set<Direction> y_directions;
    on_y.all_expansions([&](GapExpansion in_y) {
        for (const auto& [monomial, vector] : in_y) {
            y_directions.insert(primitive_vector(vector));
        }
        y_expansions.push_back(std::move(in_y));
        return true;
    });
    std::set<Direction> harmless;
    const auto is_harmless = [&](const GapExpansion::value_type& term) {
        const Direction direction = primitive_vector(term.second);
        if (!harmless.contains(direction) && !agrees(direction, y_directions, 0)) {
            return false;
        }
        harmless.insert(direction);
        return true;
    };
    if (atlas != nullptr) {
        *atlas = {on_x.charts(), on_y.charts()};
        return on_x.all_expansions(
            [&](const GapExpansion& in_x) { return std::ranges::all_of(in_x, is_harmless); });
    }
    DominanceTest dominated(sign, factoring.effort());
    return on_x.all_expansions([&](const GapExpansion& in_x) {
        return std::ranges::all_of(in_x, is_harmless) ||
               std::ranges::all_of(y_expansions,
                                   [&](const GapExpansion& in_y) { return dominated(in_x, in_y); });
    });
}

}  // namespace

bool has_one_signed_terms(const Formula& formula, const Cone& cone) {
    const int sign = formula.empty() ? 0 : cone.sign(formula.terms()[0]);
    return sign != 0 &&
           std::ranges::all_of(formula.terms(), [&](const Term& term) { return cone.sign(term) == sign; });
}

bool never_vanishes(const std::vector<Slice>& slices, const Factoring& factoring, const Cone& cone,
                    const Control& control) {
    try {
        return has_one_signed_coefficients(slices, factoring, cone, control);
    } catch (const OutOfBudget&) {
        return false;
    }
}

std::optional<proof::Atlas> charts_of_one_sign(const std::vector<Slice>& slices, const Factoring& factoring,
                                               const Cone& cone, const Control& control) {
    proof::Atlas atlas;
    return has_one_signed_coefficients(slices, factoring, cone, control, &atlas) ? std::optional(atlas)
                                                                                 : std::nullopt;
}

bool never_vanishes(const Formula& formula, const Factoring& factoring, const Cone& cone,
                    const Control& control) {
    if (has_one_signed_terms(formula, cone)) {
        return true;
    }
    if (formula.size() <= 1 || std::ranges::any_of(formula.support(), [&](Index symbol) {
            return cone.symbols().is_fixed(symbol);
        })) {
        return false;
    }
    const ContentSplit split = split_content(formula);
    const auto sign_at = [&](const Point& point) {
        return split.primitive.value(cone.placement(point)).sign();
    };
    try {
        return has_one_signed_terms(split.content, cone) &&
               !find_sign_change(sign_at, cone, 0, search_limits::sign_samples) &&
               has_one_signed_coefficients(factoring.slices(split.primitive, Axis::x), factoring, cone,
                                           control);
    } catch (const OutOfBudget&) {
        return false;
    }
}

}  // namespace tmesh
