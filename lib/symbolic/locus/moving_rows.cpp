#include "symbolic/locus/moving_rows.hpp"

#include <algorithm>

#include "cofactor/matrices.hpp"
#include "exact/denominators.hpp"
#include "rank/rank.hpp"

namespace tmesh {
namespace {

/// One term of a cofactor's equation: value * symbol^power times a coefficient of a block.
struct EquationTerm {
    Index coefficient;
    Index symbol;  ///< no_index where it does not move.
    std::size_t power;
    Rational value;
};

/// The columns of the conformality matrix, and the number of its rows.
std::pair<std::vector<std::vector<EquationTerm>>, Index> cofactor_equations(const Subsystem& system,
                                                                            const Symbols& symbols,
                                                                            const Placement& placement,
                                                                            std::span<const Index> moving) {
    const std::vector<Index> columns = cofactor_columns(system);
    std::vector<std::vector<EquationTerm>> equations(static_cast<std::size_t>(system.cofactors()));
    Index offset = 0;
    for (const Block& block : system.blocks) {
        for (Index i = block.first; i < block.first + block.size; ++i) {
            const Condition& condition = system.conditions[i];
            const Index symbol = symbols.of_line(condition.line);
            const bool moves = std::ranges::count(moving, symbol) > 0;
            const Rational node = moves ? Rational(1) : placement(symbol);
            // The Taylor coefficient of x^k is binomial(k, order) x^(k - order).
            Rational value = 1;
            for (int k = condition.order; k <= block.degree; ++k) {
                equations[columns[i]].push_back({offset + static_cast<Index>(k), moves ? symbol : no_index,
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

std::vector<MovingRows::Part> on_solutions(const std::vector<EquationTerm>& equation,
                                           const std::vector<std::vector<Integer>>& solutions) {
    const Integer scale = common_denominator(equation, &EquationTerm::value);
    std::vector<MovingRows::Part> row{{no_index, 0, std::vector<Integer>(solutions.size())}};
    for (const EquationTerm& term : equation) {
        if (term.power > 0) {
            row.push_back({term.symbol, term.power, std::vector<Integer>(solutions.size())});
        }
        const Integer weight = scaled_to_integer(term.value, scale);
        for (std::size_t j = 0; j < solutions.size(); ++j) {
            (term.power > 0 ? row.back() : row.front()).values[j] += weight * solutions[j][term.coefficient];
        }
    }
    return row;
}

std::vector<Rational> power_of(const CurveCoordinate& coordinate, std::size_t power) {
    std::vector<Rational> result{1};
    for (std::size_t step = 0; step < power; ++step) {
        std::vector<Rational> next(result.size() + std::max<std::size_t>(coordinate.numerator.size(), 1) - 1);
        for (std::size_t i = 0; i < result.size(); ++i) {
            for (std::size_t k = 0; k < coordinate.numerator.size(); ++k) {
                next[i + k] += result[i] * coordinate.numerator[k] / coordinate.denominator;
            }
        }
        result = std::move(next);
    }
    return result;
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

MovingRows::MovingRows(const CoreComponent& component, const Symbols& symbols, const Placement& placement,
                       std::span<const Index> moving, const Control& control) {
    const auto [equations, coefficients] = cofactor_equations(component.system, symbols, placement, moving);
    const auto moves = [](const std::vector<EquationTerm>& equation) {
        return std::ranges::any_of(equation,
                                   [](const EquationTerm& term) { return term.symbol != no_index; });
    };
    RationalMatrix resting(coefficients);
    for (const std::vector<EquationTerm>& equation : equations) {
        if (!moves(equation)) {
            std::ranges::for_each(
                equation, [&](const EquationTerm& term) { resting.add(term.coefficient, term.value); });
            resting.end_row();
        }
    }
    resting_ = integer_rows(kernel_basis(resting, control));
    for (const std::vector<EquationTerm>& equation : equations) {
        if (moves(equation)) {
            rows_.push_back(on_solutions(equation, resting_));
        }
    }
}

PolynomialRows MovingRows::on_curve(const std::map<Index, CurveCoordinate>& curve) const {
    PolynomialRows result;
    for (const std::vector<Part>& row : rows_) {
        std::vector<std::vector<Rational>> powers;
        Integer scale = 1;
        std::size_t length = 0;
        for (const Part& part : row) {
            powers.push_back(part.power == 0 ? std::vector<Rational>{1}
                                             : power_of(curve.at(part.symbol), part.power));
            scale = lcm(scale, common_denominator(powers.back()));
            length = std::max(length, powers.back().size());
        }
        std::vector<Univariate>& sums = result.emplace_back(columns(), Univariate(length));
        for (std::size_t i = 0; i < row.size(); ++i) {
            for (std::size_t k = 0; k < powers[i].size(); ++k) {
                const Integer weight = scaled_to_integer(powers[i][k], scale);
                for (std::size_t j = 0; weight != 0 && j < columns(); ++j) {
                    sums[j][k] += weight * row[i].values[j];
                }
            }
        }
    }
    return result;
}

RationalMatrix over_rationals(const PolynomialRows& rows, std::size_t columns,
                              const Univariate& irreducible) {
    const std::size_t degree = irreducible.size() - 1;
    std::size_t length = 0;
    for (const std::vector<Univariate>& row : rows) {
        length = std::max(length, row.empty() ? 0 : row[0].size());
    }
    const std::vector<std::vector<Rational>> powers = powers_modulo(irreducible, length + degree);
    RationalMatrix matrix(to_index(columns * degree));
    for (const std::vector<Univariate>& row : rows) {
        for (std::size_t part = 0; part < degree; ++part) {
            for (std::size_t column = 0; column < matrix.columns(); ++column) {
                const Univariate& entry = row[column / degree];
                Rational sum = 0;
                for (std::size_t power = 0; power < entry.size(); ++power) {
                    sum += powers[power + column % degree][part] * entry[power];
                }
                matrix.add(static_cast<Index>(column), std::move(sum));
            }
            matrix.end_row();
        }
    }
    return matrix;
}

Count rank_at_root(const PolynomialRows& rows, const Univariate& irreducible, const Control& control) {
    if (rows.empty() || rows[0].empty()) {
        return 0;
    }
    return proved_rank(over_rationals(rows, rows[0].size(), irreducible), control).rank /
           (std::ssize(irreducible) - 1);
}

}  // namespace tmesh
