#include "symbolic/locus/pencil.hpp"

#include <algorithm>

#include "cofactor/matrices.hpp"
#include "exact/denominators.hpp"
#include "symbolic/formula/fingerprint.hpp"

namespace tmesh {
namespace {

/// One cofactor's equation, as a linear form in the coefficients of all blocks for each power of the symbol.
struct MovingEquation {
    bool moves = false;
    struct Entry {
        Index coefficient;
        std::size_t power;
        Rational value;
    };
    std::vector<Entry> entries;
};

/// The columns of the conformality matrix, and the number of its rows.
std::pair<std::vector<MovingEquation>, Index> cofactor_equations(const Subsystem& system,
                                                                 const Symbols& symbols,
                                                                 const Placement& placement, Index symbol) {
    const std::vector<Index> columns = cofactor_columns(system);
    std::vector<MovingEquation> equations(static_cast<std::size_t>(system.cofactors()));
    Index offset = 0;
    for (const Block& block : system.blocks) {
        for (Index i = block.first; i < block.first + block.size; ++i) {
            const Condition& condition = system.conditions[i];
            const bool moves = symbols.of_line(condition.line) == symbol;
            const Rational node = moves ? Rational(1) : placement(symbols.of_line(condition.line));
            MovingEquation& equation = equations[columns[i]];
            equation.moves = equation.moves || moves;
            // The Taylor coefficient of x^k is binomial(k, order) x^(k - order).
            Rational value = 1;
            for (int k = condition.order; k <= block.degree; ++k) {
                equation.entries.push_back({offset + static_cast<Index>(k),
                                            moves ? static_cast<std::size_t>(k - condition.order) : 0,
                                            value});
                value *= node * (k + 1) / (k + 1 - condition.order);
            }
        }
        offset += block.coefficients();
    }
    return {std::move(equations), offset};
}

/// The rows as dense vectors of integers, each up to a factor.
std::vector<std::vector<Integer>> integer_rows(const RationalMatrix& matrix) {
    std::vector<std::vector<Integer>> rows(matrix.rows(), std::vector<Integer>(matrix.columns()));
    for (Index i = 0; i < matrix.rows(); ++i) {
        const Integer scale = common_denominator(matrix.row(i), &RationalMatrix::Entry::value);
        for (const auto& entry : matrix.row(i)) {
            rows[i][entry.column] = scaled_to_integer(entry.value, scale);
        }
    }
    return rows;
}

std::vector<Univariate> on_solutions(const MovingEquation& equation,
                                     const std::vector<std::vector<Integer>>& solutions) {
    const Integer scale = common_denominator(equation.entries, &MovingEquation::Entry::value);
    std::size_t length = 0;
    for (const MovingEquation::Entry& entry : equation.entries) {
        length = std::max(length, entry.power + 1);
    }
    std::vector<Univariate> row(solutions.size(), Univariate(length));
    for (const MovingEquation::Entry& entry : equation.entries) {
        const Integer weight = scaled_to_integer(entry.value, scale);
        for (std::size_t j = 0; j < solutions.size(); ++j) {
            row[j][entry.power] += weight * solutions[j][entry.coefficient];
        }
    }
    return row;
}

/// `count` pseudo-random combinations of the columns, transposed.
std::vector<std::vector<Univariate>> mix_columns(const std::vector<std::vector<Univariate>>& rows,
                                                 Count count, std::uint64_t seed) {
    std::vector<std::vector<Univariate>> mixed(static_cast<std::size_t>(count),
                                               std::vector<Univariate>(rows.size()));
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

/// x^0, x^1, ... modulo the polynomial.
std::vector<std::vector<Rational>> powers_modulo(const Univariate& modulus, std::size_t count) {
    const std::size_t degree = modulus.size() - 1;
    std::vector<std::vector<Rational>> powers{std::vector<Rational>(degree)};
    powers[0][0] = 1;
    while (powers.size() < count) {
        std::vector<Rational> next(degree);
        const Rational overflow = powers.back().back() / modulus.back();
        for (std::size_t k = 0; k < degree; ++k) {
            next[k] = (k == 0 ? Rational(0) : powers.back()[k - 1]) - overflow * modulus[k];
        }
        powers.push_back(std::move(next));
    }
    return powers;
}

}  // namespace

Univariate linear_polynomial(const Rational& root) {
    return {-numerator(root), denominator(root)};
}

Pencil::Pencil(const CoreComponent& component, const Symbols& symbols, const Placement& placement,
               Index symbol, const Control& control)
    : control_(control) {
    const auto [equations, coefficients] = cofactor_equations(component.system, symbols, placement, symbol);
    RationalMatrix resting(coefficients);
    for (const MovingEquation& equation : equations) {
        if (!equation.moves) {
            for (const MovingEquation::Entry& entry : equation.entries) {
                resting.add(entry.coefficient, entry.value);
            }
            resting.end_row();
        }
    }
    const std::vector<std::vector<Integer>> solutions = integer_rows(kernel_basis(resting, control));
    unknowns_ = static_cast<Count>(solutions.size());
    for (const MovingEquation& equation : equations) {
        if (equation.moves) {
            rows_.push_back(on_solutions(equation, solutions));
        }
    }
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

// Over the field Q[x]/(irreducible), each entry is a matrix over Q, and the rank is that many times as large.
Count Pencil::homology_at(const Univariate& irreducible) const {
    const std::size_t degree = irreducible.size() - 1;
    std::size_t length = 0;
    for (const std::vector<Univariate>& row : rows_) {
        length = std::max(length, row.empty() ? 0 : row[0].size());
    }
    const std::vector<std::vector<Rational>> powers = powers_modulo(irreducible, length + degree);
    RationalMatrix matrix(to_index(static_cast<std::size_t>(unknowns_) * degree));
    for (const std::vector<Univariate>& row : rows_) {
        for (std::size_t shift = 0; shift < degree; ++shift) {
            for (std::size_t column = 0; column < matrix.columns(); ++column) {
                const Univariate& entry = row[column / degree];
                Rational sum = 0;
                for (std::size_t power = 0; power < entry.size(); ++power) {
                    sum += powers[power + shift][column % degree] * entry[power];
                }
                matrix.add(static_cast<Index>(column), std::move(sum));
            }
            matrix.end_row();
        }
    }
    return unknowns_ - proved_rank(matrix, control_).rank / static_cast<Count>(degree);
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
