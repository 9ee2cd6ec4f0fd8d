// The coefficient of a monomial in the gaps of both axes is the sum over the terms of sign * (its coefficient
// in x) * (its coefficient in y). So each axis is expanded alone, and the two sparse matrices are multiplied.
#include "symbolic/pieces/product_signs.hpp"

#include <bit>
#include <map>
#include <numeric>
#include <set>
#include <unordered_map>

#include "symbolic/pieces/gap_chart.hpp"
#include "symbolic/pieces/sampled_signs.hpp"

namespace tmesh {
namespace {

/// Values stay below this, so that no sum of two overflows.
constexpr std::int64_t largest_value = std::int64_t{1} << 61;

struct GapTerm {
    std::uint64_t monomial;  ///< The exponents of the gaps, packed.
    std::int64_t coefficient;
};

/// By increasing monomial.
using GapPolynomial = std::vector<GapTerm>;

/// first + second * the monomial.
GapPolynomial add_shifted(const GapPolynomial& first, const GapPolynomial& second, std::uint64_t monomial) {
    GapPolynomial sum;
    sum.reserve(first.size() + second.size());
    auto next = first.begin();
    for (GapTerm term : second) {
        term.monomial += monomial;
        for (; next != first.end() && next->monomial < term.monomial; ++next) {
            sum.push_back(*next);
        }
        if (next != first.end() && next->monomial == term.monomial) {
            term.coefficient += (next++)->coefficient;
        }
        sum.push_back(term);
    }
    sum.insert(sum.end(), next, first.end());
    return sum;
}

/// A sparse vector.
using Coefficients = std::vector<std::pair<Index, std::int64_t>>;

/// The products of one axis, in the gaps of all its charts.
class AxisExpansion {
public:
    /// For each distinct product, its coefficients by the number of the monomial.
    std::vector<Coefficients> products;
    /// The product of each term.
    std::vector<Index> product_of;
    Index monomials = 0;
    /// For each set of ties, the value of each product where the other gaps are 1.
    std::set<std::vector<std::int64_t>> values;
    std::vector<proof::Chart> sources;

    /// False if a number or the work grows too large. The choice says which symbol goes to infinity.
    bool expand(const AxisProducts& axis, const Cone& cone, std::size_t choice, std::size_t limit,
                Work& work) {
        std::map<std::vector<int>, Index> distinct;
        for (const std::vector<int>& term : axis.exponents) {
            product_of.push_back(distinct.emplace(term, to_index(distinct.size())).first->second);
        }
        products.resize(distinct.size());
        std::map<Index, int> degrees;
        for (std::size_t j = 0; j < axis.differences.size(); ++j) {
            degrees[axis.differences[j].high] += axis.exponents[0][j];
            degrees[axis.differences[j].low] += axis.exponents[0][j];
        }
        std::vector<Index> symbols;
        symbols.reserve(degrees.size());
        std::ranges::for_each(degrees, [&](const auto& entry) { symbols.push_back(entry.first); });
        // The higher its degree, the lower that of the expansion.
        std::vector<Index> untied = untied_symbols(symbols, cone);
        std::ranges::stable_sort(untied, std::greater(), [&](Index symbol) { return degrees[symbol]; });
        const auto charts = gap_charts(symbols, untied.empty() ? no_index : untied[choice % untied.size()],
                                       cone, search_limits::charts);
        return charts && std::ranges::all_of(*charts, [&](const GapChart& chart) {
                   return add_chart(chart, axis.differences, distinct, limit, work);
               });
    }

private:
    bool add_chart(const GapChart& chart, const std::vector<Difference>& differences,
                   const std::map<std::vector<int>, Index>& distinct, std::size_t limit, Work& work) {
        // The gaps that each difference adds up; none for a difference with infinity. Short ones come first.
        struct Span {
            std::size_t first;
            std::size_t last;
            std::size_t difference;
        };
        std::vector<Span> spans;
        for (std::size_t j = 0; j < differences.size(); ++j) {
            const auto [first, last] =
                std::minmax({chart.place(differences[j].high), chart.place(differences[j].low)});
            if (last < chart.symbols.size()) {
                spans.push_back({first, last, j});
            }
        }
        std::ranges::stable_sort(spans, {}, [](const Span& span) { return span.last - span.first; });

        std::vector<unsigned> shifts{0};
        for (std::size_t gap = 0; gap + 1 < chart.symbols.size(); ++gap) {
            unsigned most = 0;
            for (const auto& [exponents, number] : distinct) {
                unsigned degree = 0;
                for (const Span& span : spans) {
                    degree += span.first <= gap && gap < span.last
                                  ? static_cast<unsigned>(exponents[span.difference])
                                  : 0;
                }
                most = std::max(most, degree);
            }
            shifts.push_back(shifts.back() + static_cast<unsigned>(std::bit_width(most)));
        }
        if (shifts.back() > 63) {
            return false;
        }

        std::unordered_map<std::uint64_t, Index> numbers;
        std::vector<std::vector<std::int64_t>> at_ties(chart.ties.size(),
                                                       std::vector<std::int64_t>(distinct.size(), 1));
        for (const auto& [exponents, number] : distinct) {
            GapPolynomial product{{0, 1}};
            for (const Span& span : spans) {
                const std::uint64_t gaps = (std::uint64_t{1} << span.last) - (std::uint64_t{1} << span.first);
                for (int k = 0; k < exponents[span.difference]; ++k) {
                    // The value without ties is the sum of the coefficients, and so bounds them.
                    if (work.spent() > limit || at_ties[0][number] > largest_value / 64) {
                        return false;
                    }
                    for (std::size_t i = 0; i < chart.ties.size(); ++i) {
                        at_ties[i][number] *= std::popcount(gaps & ~chart.ties[i]);
                    }
                    GapPolynomial next;
                    for (std::size_t gap = span.first; gap < span.last; ++gap) {
                        next = add_shifted(next, product, std::uint64_t{1} << shifts[gap]);
                        work.spend(30 + 3 * next.size());
                    }
                    product = std::move(next);
                }
            }
            work.spend(40 * product.size());
            for (const auto& [monomial, coefficient] : product) {
                products[number].emplace_back(
                    numbers.emplace(monomial, monomials + to_index(numbers.size())).first->second,
                    coefficient);
            }
        }
        monomials += to_index(numbers.size());
        sources.push_back(chart.source);
        values.insert(at_ties.begin(), at_ties.end());
        return true;
    }
};

bool is_positive_at_all_ties(const std::vector<int>& signs, const AxisExpansion& x, const AxisExpansion& y,
                             Work& work) {
    for (const std::vector<std::int64_t>& in_x : x.values) {
        work.spend(50 * y.values.size() * signs.size());
        for (const std::vector<std::int64_t>& in_y : y.values) {
            Integer value = 0;
            for (std::size_t k = 0; k < signs.size(); ++k) {
                value += Integer(signs[k] * in_x[x.product_of[k]]) * in_y[y.product_of[k]];
            }
            if (value <= 0) {
                return false;
            }
        }
    }
    return true;
}

/// For each monomial in x, the polynomial in y that multiplies it, as a combination of the distinct products
/// in y; each only once, up to a positive factor. None if a number overflows.
std::optional<std::set<Coefficients>> combinations_in_y(const std::vector<int>& signs, const AxisExpansion& x,
                                                        const AxisExpansion& y, Work& work) {
    std::vector<std::size_t> terms(signs.size());
    std::iota(terms.begin(), terms.end(), 0);
    std::ranges::stable_sort(terms, {}, [&](std::size_t k) { return y.product_of[k]; });
    std::vector<Coefficients> rows(x.monomials);
    for (const std::size_t k : terms) {
        work.spend(20 * x.products[x.product_of[k]].size());
        for (const auto& [monomial, coefficient] : x.products[x.product_of[k]]) {
            Coefficients& row = rows[monomial];
            if (row.empty() || row.back().first != y.product_of[k]) {
                row.emplace_back(y.product_of[k], 0);
            }
            if (std::abs(row.back().second += signs[k] * coefficient) > largest_value) {
                return std::nullopt;
            }
        }
    }
    std::set<Coefficients> distinct;
    for (Coefficients& row : rows) {
        std::erase_if(row, [](const auto& entry) { return entry.second == 0; });
        if (std::ranges::all_of(row, [](const auto& entry) { return entry.second > 0; })) {
            continue;
        }
        const std::int64_t divisor = std::accumulate(
            row.begin(), row.end(), std::int64_t{0},
            [](std::int64_t known, const auto& entry) { return std::gcd(known, entry.second); });
        std::ranges::for_each(row, [&](auto& entry) { entry.second /= divisor; });
        distinct.insert(std::move(row));
    }
    return distinct;
}

bool has_no_negative_coefficient(const std::set<Coefficients>& combinations, const AxisExpansion& y,
                                 std::size_t limit, Work& work) {
    std::vector<std::int64_t> largest;
    largest.reserve(y.products.size());
    for (const Coefficients& product : y.products) {
        largest.push_back(std::ranges::max(product, {}, &Coefficients::value_type::second).second);
    }
    const auto cost_of = [&](const Coefficients& combination) {
        return std::accumulate(
            combination.begin(), combination.end(), std::size_t{y.monomials} / 2,
            [&](std::size_t cost, const auto& entry) { return cost + y.products[entry.first].size(); });
    };
    std::size_t total = work.spent();
    std::ranges::for_each(combinations,
                          [&](const Coefficients& combination) { total += cost_of(combination); });
    if (total > limit) {
        return false;
    }
    std::vector<std::int64_t> sum(y.monomials);
    return std::ranges::all_of(combinations, [&](const Coefficients& combination) {
        work.spend(cost_of(combination));
        std::ranges::fill(sum, 0);
        std::int64_t headroom = largest_value;
        for (const auto& [product, weight] : combination) {
            if (std::abs(weight) > headroom / largest[product]) {
                return false;
            }
            headroom -= std::abs(weight) * largest[product];
            for (const auto& [monomial, coefficient] : y.products[product]) {
                sum[monomial] += weight * coefficient;
            }
        }
        return std::ranges::min(sum) >= 0;
    });
}

}  // namespace

bool has_one_sign(const ProductSum& sum, const SymbolOrder& whole, std::size_t most, Work& work,
                  proof::Atlas* atlas) {
    if (std::ranges::adjacent_find(sum.signs, std::not_equal_to()) == sum.signs.end()) {
        return !sum.signs.empty();
    }
    const std::size_t limit = work.spent() + most;
    std::set<Index> support;
    for (const AxisProducts& axis : sum.axes) {
        for (const Difference& difference : axis.differences) {
            support.insert({difference.high, difference.low});
        }
    }
    const Cone cone(whole, {support.begin(), support.end()});
    const int sign = sampled_sign(sum, cone, work);
    return sign != 0 && has_this_sign(sum, sign, cone, limit, work, atlas);
}

bool has_this_sign(const ProductSum& sum, int sign, const Cone& cone, std::size_t limit, Work& work,
                   proof::Atlas* atlas) {
    std::vector<int> signs = sum.signs;
    std::ranges::for_each(signs, [&](int& own) { own *= sign; });
    for (std::size_t choice = 0; choice < search_limits::infinities; ++choice) {
        AxisExpansion x;
        AxisExpansion y;
        if (!x.expand(sum.axes[0], cone, choice, limit, work) ||
            !y.expand(sum.axes[1], cone, choice, limit, work) ||
            !is_positive_at_all_ties(signs, x, y, work)) {
            return false;
        }
        const std::optional<std::set<Coefficients>> combinations = combinations_in_y(signs, x, y, work);
        if (combinations && has_no_negative_coefficient(*combinations, y, limit, work)) {
            if (atlas != nullptr) {
                *atlas = {std::move(x.sources), std::move(y.sources)};
            }
            return true;
        }
    }
    return false;
}

}  // namespace tmesh
