#include "symbolic/formula/laplace.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <map>
#include <optional>

#include "tmesh/error.hpp"

namespace tmesh {
namespace {

/// Keeps the minors of the first rows by their sets of columns. add(sum, minor, entry, sign) extends one.
template <class Value, class Add>
Value expand_by_minors(const std::vector<std::vector<Value>>& matrix, Value one, const Control& control,
                       Add add) {
    std::map<std::uint64_t, Value> minors;
    minors.emplace(0, std::move(one));
    for (std::size_t i = 0; i < matrix.size(); ++i) {
        std::map<std::uint64_t, Value> larger;
        for (const auto& [used, minor] : minors) {
            control.checkpoint({"expanding a minor", i, matrix.size()});
            for (std::size_t j = 0; j < matrix.size(); ++j) {
                if ((used >> j & 1U) == 0 && !matrix[i][j].empty() && !minor.empty()) {
                    add(larger[used | std::uint64_t{1} << j], minor, matrix[i][j],
                        std::popcount(used >> j) % 2 == 0 ? 1 : -1);
                }
            }
        }
        minors = std::move(larger);
    }
    return minors.empty() ? Value() : std::move(minors.begin()->second);
}

/// A sum of products of a polynomial in x and one in y. Hermite's entries are a few such products of long
/// sums, and multiplying those out is what makes their formulas too long.
using Separated = std::vector<std::array<Polynomial, 2>>;

class SeparatedArithmetic {
public:
    SeparatedArithmetic(const Formula& all_products, const Factoring& factoring)
        : factoring_(factoring),
          support_(all_products.support()),
          expansion_(all_products, factoring.symbols(), factoring.effort()) {}

    /// It must have no negative exponent.
    [[nodiscard]] Separated separate(const Formula& formula) const {
        Separated result;
        for (auto& [off_axis, part] : group_by_axis(formula, Axis::x, factoring_.symbols())) {
            result.push_back({expansion_.expand(part), expansion_.expand(off_axis)});
        }
        compress(result);
        return result;
    }

    void add_product(Separated& sum, const Separated& first, const Separated& second, int sign) {
        for (const auto& a : first) {
            for (const auto& b : second) {
                sum.push_back({constant(sign), constant(1)});
                for (std::size_t axis = 0; axis < 2; ++axis) {
                    work_ += a[axis].terms() * b[axis].terms() / operations_per_monomial;
                    factoring_.effort().require_monomials(work_);
                    sum.back()[axis] *= a[axis];
                    sum.back()[axis] *= b[axis];
                }
            }
        }
        compress(sum);
    }

    [[nodiscard]] SlicedFormula join(Separated sum, Formula shared) const {
        for (const Difference difference : differences_among(support_, factoring_.symbols())) {
            const Polynomial divisor = expansion_.expand(Formula(difference));
            const auto axis = static_cast<std::size_t>(factoring_.symbols().axis(difference.high));
            while (!sum.empty() && !divisor.is_constant() && divide_all(sum, axis, divisor)) {
                shared = shared * Formula(difference);
            }
        }
        SlicedFormula result{sum.empty() ? Formula() : shared};
        for (auto& [in_x, in_y] : sum) {
            result.slices.push_back(
                {expansion_.collapse(std::move(in_y)), expansion_.collapse(std::move(in_x))});
        }
        return result;
    }

private:
    static constexpr std::size_t operations_per_monomial = 200;

    [[nodiscard]] Polynomial constant(const Rational& value) const {
        return expansion_.expand(Formula(value));
    }

    [[nodiscard]] Polynomial multiple(const Rational& factor, const Polynomial& polynomial) const {
        Polynomial result = constant(factor);
        result *= polynomial;
        return result;
    }

    /// Makes the factors of each axis independent, by giving them different leading monomials.
    void compress(Separated& sum) const {
        for (std::size_t axis = 0; axis < 2; ++axis) {
            Separated basis;
            std::map<std::vector<int>, std::size_t> led_by;
            for (auto& product : sum) {
                while (product[0].terms() > 0 && product[1].terms() > 0) {
                    const auto [leader, fresh] = led_by.emplace(product[axis].exponents(0), basis.size());
                    if (fresh) {
                        basis.push_back(std::move(product));
                        break;
                    }
                    auto& other = basis[leader->second];
                    const Rational factor = product[axis].coefficient(0) / other[axis].coefficient(0);
                    product[axis] -= multiple(factor, other[axis]);
                    other[1 - axis] += multiple(factor, product[1 - axis]);
                }
            }
            sum = std::move(basis);
        }
        std::erase_if(sum, [](const auto& product) { return product[0].terms() == 0; });
    }

    bool divide_all(Separated& sum, std::size_t axis, const Polynomial& divisor) const {
        for (std::size_t i = 0; i < sum.size(); ++i) {
            if (!sum[i][axis].divide_exactly(divisor)) {
                while (i > 0) {
                    sum[--i][axis] *= divisor;
                }
                return false;
            }
        }
        return true;
    }

    const Factoring& factoring_;
    std::vector<Index> support_;
    Expansion expansion_;
    std::size_t work_ = 0;
};

/// Divides the entries by the differences that they share, and gives those.
Formula take_common_part(const std::vector<Formula*>& entries) {
    std::optional<Monomial> common;
    for (const Formula* const entry : entries) {
        for (const Term& term : entry->terms()) {
            common = common ? common_part(*common, term.monomial) : term.monomial;
        }
    }
    Formula divisor(Term{1, common.value_or(Monomial{})});
    for (Formula* const entry : entries) {
        *entry = *entry / divisor;
    }
    return divisor;
}

SlicedFormula separated_determinant(FormulaRows matrix, const Factoring& factoring, const Control& control) {
    Formula scale = FormulaNodes::integer(1);
    for (const bool by_rows : {true, false}) {
        for (std::size_t i = 0; i < matrix.size(); ++i) {
            std::vector<Formula*> entries;
            for (std::size_t j = 0; j < matrix.size(); ++j) {
                entries.push_back(by_rows ? &matrix[i][j] : &matrix[j][i]);
            }
            scale = scale * take_common_part(entries);
        }
    }
    std::vector<Formula> all;
    for (const std::vector<Formula>& row : matrix) {
        all.insert(all.end(), row.begin(), row.end());
    }
    SeparatedArithmetic arithmetic(all_products(all), factoring);
    std::vector<std::vector<Separated>> entries(matrix.size());
    for (std::size_t i = 0; i < all.size(); ++i) {
        entries[i / matrix.size()].push_back(arithmetic.separate(all[i]));
    }
    const auto add = [&](Separated& sum, const Separated& minor, const Separated& entry, int sign) {
        arithmetic.add_product(sum, minor, entry, sign);
    };
    return arithmetic.join(
        expand_by_minors(entries, arithmetic.separate(FormulaNodes::integer(1)), control, add), scale);
}

}  // namespace

SlicedFormula laplace_determinant(const FormulaRows& matrix, const Factoring& factoring,
                                  const Control& control) {
    if (matrix.size() >= 64) {
        throw OutOfBudget(fmt::format("a block of order {} is left", matrix.size()));
    }
    try {
        std::size_t products = 0;
        return {expand_by_minors(matrix, FormulaNodes::integer(1), control,
                                 [&](Formula& sum, const Formula& minor, const Formula& entry, int sign) {
                                     factoring.effort().require_products(products +=
                                                                         minor.size() * entry.size());
                                     sum = sum + minor * entry * FormulaNodes::integer(sign);
                                 })};
    } catch (const OutOfBudget&) {
        return separated_determinant(matrix, factoring, control);
    }
}

}  // namespace tmesh
