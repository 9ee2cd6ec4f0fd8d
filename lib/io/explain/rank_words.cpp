#include "io/explain/rank_words.hpp"

#include <numeric>
#include <set>

#include "symbolic/formula/expansion.hpp"
#include "symbolic/pieces/product_sum.hpp"

namespace tmesh {
namespace {

constexpr std::size_t most_printed_terms = 24;

/// Up to a factor without zeros, with the sign that is positive at the first admissible coordinates.
Formula determinant_of(const Subsystem& square, const Symbols& symbols) {
    const Control control;
    Work work(no_index, control);
    const ProductSum sum =
        determinant_terms(square, symbols, full_piece_effort.terms, work).value_or(ProductSum{});
    std::vector<Term> terms;
    for (std::size_t k = 0; k < sum.signs.size(); ++k) {
        Term& term = terms.emplace_back(Term{sum.signs[k]});
        for (const AxisProducts& axis : sum.axes) {
            for (std::size_t j = 0; j < axis.differences.size(); ++j) {
                if (axis.exponents[k][j] > 0) {
                    term.monomial = times(term.monomial, {{axis.differences[j], axis.exponents[k][j]}});
                }
            }
        }
    }
    return Formula(std::move(terms));
}

Formula made_positive(Formula formula, const Symbols& symbols) {
    return formula.value([&](Index symbol) { return symbols.value(symbol); }) < 0 ? -std::move(formula)
                                                                                  : formula;
}

std::vector<Index> finite_symbols(const proof::Chart& chart) {
    std::vector<Index> finite = chart.order;
    if (const auto infinite = std::ranges::find(finite, chart.infinite); infinite != finite.end()) {
        std::rotate(finite.begin(), infinite + 1, finite.end());
        finite.pop_back();
    }
    return finite;
}

/// In the gaps of x and then those of y, which are numbered from symbols.size() on.
Formula in_gaps_of(const Formula& formula, const std::array<proof::Chart, 2>& charts,
                   const Symbols& symbols) {
    const std::array finite{finite_symbols(charts[0]), finite_symbols(charts[1])};
    const PolynomialRing ring(finite[0].size() + finite[1].size());
    const auto image = [&](Difference difference) {
        const auto axis = static_cast<std::size_t>(symbols.axis(difference.high));
        const auto level = [](const std::vector<Index>& order, Index symbol) {
            return static_cast<std::size_t>(std::ranges::find(order, symbol) - order.begin());
        };
        const auto [first, last] =
            std::minmax({level(finite.at(axis), difference.high), level(finite.at(axis), difference.low)});
        const bool is_infinite = last == finite.at(axis).size();
        Polynomial size(ring, is_infinite ? 1 : 0);
        for (std::size_t gap = first; !is_infinite && gap < last; ++gap) {
            size += Polynomial::variable(ring, axis * finite[0].size() + gap);
        }
        const std::vector<Index>& order = charts.at(axis).order;
        size *= Polynomial(ring, level(order, difference.high) > level(order, difference.low) ? 1 : -1);
        return size;
    };
    const Polynomial expanded = substitute(formula, ring, image, full_effort);
    std::vector<Term> terms;
    for (std::size_t k = 0; k < expanded.terms(); ++k) {
        Term& term = terms.emplace_back(Term{expanded.coefficient(k)});
        const std::vector<int> exponents = expanded.exponents(k);
        for (Index gap = 0; gap < exponents.size(); ++gap) {
            if (exponents[gap] > 0) {
                term.monomial.push_back({{symbols.size() + gap, no_index}, exponents[gap]});
            }
        }
    }
    return Formula(std::move(terms));
}

std::string infinity_words(const Prose& prose, const std::array<proof::Chart, 2>& charts) {
    std::vector<Index> infinite{charts[0].infinite, charts[1].infinite};
    std::erase(infinite, no_index);
    return listed(infinite, [&](Index symbol) { return prose.symbol(symbol); });
}

void explain_sign(Prose& prose, const std::string& name, const Formula& formula, const proof::Atlas& atlas) {
    const Symbols& symbols = prose.symbols();
    if (atlas[0].empty()) {
        prose.go_on(
            "Each of these differences is positive, and all terms have the same sign. So it is never zero.");
        return;
    }
    const std::array charts{atlas[0][0], atlas[1][0]};
    const std::size_t orders = atlas[0].size() * atlas[1].size();
    const std::string infinite = infinity_words(prose, charts);
    std::string words =
        infinite.empty()
            ? ""
            : fmt::format(
                  "Each symbol has the same degree in all terms, so a projective map of one axis "
                  "multiplies {} by a factor that is not zero. Send {} to infinity. ",
                  prose.formula(name), infinite);
    if (orders > 1) {
        words += fmt::format(
            "The symbols can lie in {} strict orders. In each, the coefficients of {} in the gaps between "
            "neighbours have one sign, and no tie between two lines makes all terms zero. ",
            orders, prose.formula(name));
    }
    constexpr int highest_expanded_degree = 10;
    const bool is_short =
        formula.size() <= most_printed_terms && std::ranges::all_of(formula.terms(), [](const Term& term) {
            return std::accumulate(term.monomial.begin(), term.monomial.end(), 0,
                                   [](int sum, const Power& power) { return sum + power.exponent; }) <=
                   highest_expanded_degree;
        });
    const Formula expanded = is_short ? in_gaps_of(formula, charts, symbols) : Formula();
    if (expanded.empty() || expanded.size() > 2 * most_printed_terms) {
        prose.go_on(words +
                    (orders > 1 ? ""
                                : "Written in the gaps between neighbouring symbols, which are positive, "
                                  "it has coefficients of one sign. ") +
                    "So it is never zero.");
        return;
    }
    std::vector<std::string> gaps;
    std::vector<std::string> meanings;
    for (const char letter : {'a', 'b'}) {
        const std::vector<Index> finite = finite_symbols(charts.at(letter == 'a' ? 0 : 1));
        for (std::size_t gap = 0; gap < finite.size(); ++gap) {
            gaps.push_back(prose.fresh_name(letter) + std::to_string(gap + 1));
            if (gap + 1 < finite.size()) {
                meanings.push_back(prose.equality(
                    gaps.back(), symbols.name(finite[gap + 1]) + " - " + symbols.name(finite[gap])));
            }
        }
    }
    prose.go_on(fmt::format("{}{} gaps{} are {}. They are positive, and {} becomes", words,
                            orders > 1 ? "In the first order, the" : "The",
                            infinite.empty() ? "" : " between the new positions",
                            listed(meanings, std::identity()), prose.formula(name)));
    prose.equation(infinite.empty() ? name : prose.fresh_name('G'),
                   to_string(expanded, symbols, [&](Index gap) { return gaps[gap - symbols.size()]; }));
    prose.go_on("All coefficients have one sign, so it is never zero.");
}

/// Ends the sentence "... is", with the formula if it is short.
void show_formula(Prose& prose, const std::string& sentence, const std::string& name,
                  const Formula& formula) {
    if (formula.size() > most_printed_terms) {
        prose.go_on(fmt::format("{} a sum {} of {} products of differences.", sentence, prose.formula(name),
                                formula.size()));
    } else {
        prose.go_on(sentence);
        prose.equation(name, to_string(formula, prose.symbols()));
    }
}

void explain_assignments(Prose& prose, const Subsystem& square, const proof::Atlas& atlas,
                         const std::vector<proof::Number>& point) {
    const Formula determinant = made_positive(determinant_of(square, prose.symbols()), prose.symbols());
    const std::string words = fmt::format(
        "Expand its determinant by Laplace's rule: a term gives each crossing to one of its two {}s, and is "
        "a product of Vandermonde determinants. ",
        prose.edge_word());
    if (determinant.size() == 1) {
        prose.go_on(words + "There is only one term, a product of differences that are not zero.");
        return;
    }
    const std::string name = prose.fresh_name('D');
    show_formula(prose, words + "Apart from differences that are not zero, it is", name, determinant);
    if (point.empty()) {
        explain_sign(prose, name, determinant, atlas);
    } else {
        const Rational value = determinant.value([&](Index symbol) { return point[symbol][0]; });
        prose.go_on(fmt::format("Here {}, which is not zero.", prose.equality(name, to_string(value))));
    }
}

/// The pivots and divisors that the multipliers do not cancel, as the checker counts them.
std::vector<Index> decisive_factors(const proof::Reduction& reduction) {
    std::map<Index, Count> exponents;
    std::set<Index> rows;
    for (const proof::DiagonalEntry& entry : reduction.diagonal) {
        rows.insert(entry.row);
        std::ranges::for_each(entry.factors, [&](Index factor) { ++exponents[factor]; });
    }
    const bool is_square =
        std::ranges::all_of(reduction.operations, [&](const proof::RowOperation& operation) {
            return rows.contains(operation.row) &&
                   std::ranges::all_of(operation.minus,
                                       [&](const proof::Weight& other) { return rows.contains(other[0]); });
        });
    for (const proof::RowOperation& operation : reduction.operations) {
        std::ranges::for_each(operation.common, [&](Index factor) { ++exponents[factor]; });
        std::ranges::for_each(operation.times, [&](Index factor) { exponents[factor] -= is_square ? 1 : 0; });
    }
    std::vector<Index> factors;
    for (const auto& [factor, exponent] : exponents) {
        if (exponent > 0 && reduction.formulas[factor].size() > 1) {
            factors.push_back(factor);
        }
    }
    return factors;
}

void explain_rows(Prose& prose, const proof::Cases& cases) {
    const proof::Reduction& first = cases.front();
    const std::vector<Index> factors = decisive_factors(first);
    std::string words =
        fmt::format("The certificate lists {} on its {}, which bring {} of them into triangular form. ",
                    counted(first.operations.size(), "operation"), first.transposed ? "columns" : "rows",
                    first.diagonal.size());
    if (!first.chart.empty()) {
        const std::string infinite = infinity_words(prose, {first.chart[0], first.chart[1]});
        if (!infinite.empty()) {
            words += fmt::format(
                "A projective map of one axis keeps the rank, so they work with {} at infinity. ", infinite);
        }
        words +=
            "The determinant of these rows divides a product of polynomials in the gaps between neighbouring "
            "lines, each of which has coefficients of one sign. So it is never zero.";
        prose.go_on(
            cases.size() == 1
                ? words
                : fmt::format(
                      "{} The same holds in each of the {} strict orders of the lines, and where lines tie.",
                      words, cases.size()));
        return;
    }
    words +=
        "The pivots, and the factors that are divided out, are products of differences that are not zero";
    prose.go_on(words +
                (factors.empty() ? "." : ", and of " + counted(std::ssize(factors), "further factor") + '.'));
    for (std::size_t k = 0; k < factors.size(); ++k) {
        const auto sign = std::ranges::find(first.signs, factors[k], &proof::Sign::formula);
        const Formula factor = split_content(Formula(first.formulas[factors[k]])).primitive;
        const std::string name = prose.fresh_name('F') + std::to_string(k + 1);
        const Formula positive = made_positive(factor, prose.symbols());
        show_formula(prose, factors.size() == 1 ? "It is" : k == 0 ? "One is" : "Another is", name, positive);
        explain_sign(prose, name, positive, sign == first.signs.end() ? proof::Atlas{} : sign->charts);
    }
}

}  // namespace

Count explain_rank(Prose& prose, const proof::Piece& piece, const std::vector<proof::Number>& point) {
    if (const auto* const own = std::get_if<proof::Pivots>(&piece.rank)) {
        prose.go_on(fmt::format(
            "Gauss's elimination modulo the prime {} finds {}, so a minor of this order is not zero.",
            own->prime, counted(std::ssize(own->pivots), "pivot")));
        return std::ssize(own->pivots);
    }
    if (const auto* const own = std::get_if<proof::Assignments>(&piece.rank)) {
        explain_assignments(prose, piece.system, own->charts, point);
        return piece.system.cofactors();
    }
    const auto& cases = std::get<proof::Cases>(piece.rank);
    explain_rows(prose, cases);
    return std::ssize(cases.front().diagonal);
}

}  // namespace tmesh
