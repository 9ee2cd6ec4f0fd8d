#include "symbolic/witness/precise_jump.hpp"

#include <algorithm>

namespace tmesh {
namespace {

/// Its precision is one setting for the process, which only the child's single thread changes.
using Precise = boost::multiprecision::mpf_float;
using PreciseRows = std::vector<std::vector<Precise>>;

PreciseRows evaluated(const MovingRows& rows, std::span<const Index> symbols,
                      const std::vector<Precise>& values) {
    PreciseRows result;
    for (const std::vector<MovingRows::Part>& row : rows.rows()) {
        std::vector<Precise>& sum = result.emplace_back(rows.columns());
        for (const auto& [symbol, power, weights] : row) {
            const Precise factor =
                power == 0 ? Precise(1)
                           : Precise(pow(values[static_cast<std::size_t>(std::ranges::find(symbols, symbol) -
                                                                         symbols.begin())],
                                         static_cast<int>(power)));
            for (std::size_t j = 0; j < sum.size(); ++j) {
                sum[j] += factor * Precise(weights[j]);
            }
        }
    }
    return result;
}

using PivotPlaces = std::vector<std::pair<std::size_t, std::size_t>>;

void scale_to_one(PreciseRows& matrix) {
    for (std::size_t j = 0; j < matrix[0].size(); ++j) {
        Precise largest = 0;
        std::ranges::for_each(matrix,
                              [&](const auto& row) { largest = std::max<Precise>(largest, abs(row[j])); });
        std::ranges::for_each(matrix, [&](auto& row) { row[j] /= largest == 0 ? Precise(1) : largest; });
    }
    for (std::vector<Precise>& row : matrix) {
        Precise largest = 0;
        std::ranges::for_each(
            row, [&](const Precise& entry) { largest = std::max<Precise>(largest, abs(entry)); });
        std::ranges::for_each(row, [&](Precise& entry) { entry /= largest == 0 ? Precise(1) : largest; });
    }
}

/// The entries that remain after `count` pivots; none if one is zero. Pivots that are not yet listed are
/// chosen by size, and added to the list.
std::optional<std::vector<Precise>> schur_complement(PreciseRows matrix, std::size_t count,
                                                     PivotPlaces& pivots) {
    for (std::size_t k = 0; k < count; ++k) {
        if (k == pivots.size()) {
            auto& [row, column] = pivots.emplace_back(0, 0);
            for (std::size_t i = 0; i < matrix.size(); ++i) {
                for (std::size_t j = 0; j < matrix[i].size(); ++j) {
                    if (abs(matrix[i][j]) > abs(matrix[row][column])) {
                        row = i;
                        column = j;
                    }
                }
            }
        }
        const std::size_t column = pivots[k].second;
        const std::vector<Precise> pivot_row = std::move(matrix[pivots[k].first]);
        matrix.erase(matrix.begin() + static_cast<std::ptrdiff_t>(pivots[k].first));
        if (pivot_row[column] == 0) {
            return std::nullopt;
        }
        for (std::vector<Precise>& row : matrix) {
            const Precise multiple = row[column] / pivot_row[column];
            for (std::size_t j = 0; multiple != 0 && j < row.size(); ++j) {
                row[j] -= multiple * pivot_row[j];
            }
            row.erase(row.begin() + static_cast<std::ptrdiff_t>(column));
        }
    }
    std::vector<Precise> entries;
    std::ranges::for_each(matrix,
                          [&](const auto& row) { entries.insert(entries.end(), row.begin(), row.end()); });
    return entries;
}

/// The combination of the columns that is nearest to the target, by the normal equations.
std::optional<std::vector<Precise>> least_squares(const PreciseRows& columns,
                                                  const std::vector<Precise>& target) {
    const auto inner = [](const std::vector<Precise>& a, const std::vector<Precise>& b) {
        Precise sum = 0;
        for (std::size_t i = 0; i < a.size(); ++i) {
            sum += a[i] * b[i];
        }
        return sum;
    };
    // Below the equations stands (-I 0), so that their Schur complement is the solution.
    const std::size_t size = columns.size();
    PreciseRows bordered(2 * size, std::vector<Precise>(size + 1));
    for (std::size_t i = 0; i < size; ++i) {
        for (std::size_t j = 0; j <= size; ++j) {
            bordered[i][j] = inner(columns[i], j < size ? columns[j] : target);
        }
        bordered[size + i][i] = -1;
    }
    PivotPlaces diagonal(size);
    return schur_complement(std::move(bordered), size, diagonal);
}

void set_precision(unsigned bits) {
    // The solved equations leave a badly scaled matrix.
    constexpr unsigned spare_digits = 60;
    Precise::default_precision(bits / 3 + spare_digits);
}

}  // namespace

std::optional<std::vector<Integer>> refine_jump(const MovingRows& rows, std::span<const Index> symbols,
                                                const std::vector<double>& start, std::size_t rank,
                                                unsigned bits, const Control& control) {
    if (rank >= std::min(rows.rows().size(), rows.columns())) {
        return std::nullopt;
    }
    // Between the steps the values are integers, over 2^bits, so that each step can take its own precision.
    const Integer unit = Integer(1) << bits;
    std::vector<Integer> scaled;
    scaled.reserve(start.size());
    for (const double value : start) {
        const Rational exact(value);
        scaled.emplace_back(numerator(exact) * unit / denominator(exact));
    }
    PivotPlaces pivots;
    for (unsigned right = 16; right < bits;) {
        control.checkpoint();
        set_precision(4 * right);
        std::vector<Precise> values;
        values.reserve(scaled.size());
        std::ranges::for_each(
            scaled, [&](const Integer& value) { values.emplace_back(Precise(value) / Precise(unit)); });
        if (pivots.empty()) {
            PreciseRows matrix = evaluated(rows, symbols, values);
            scale_to_one(matrix);
            schur_complement(std::move(matrix), rank, pivots);
        }
        const auto residual = schur_complement(evaluated(rows, symbols, values), rank, pivots);
        const Precise nudge = ldexp(Precise(1), -2 * static_cast<int>(right));
        PreciseRows slopes;
        for (std::size_t k = 0; residual && k < values.size(); ++k) {
            std::vector<Precise> nudged = values;
            nudged[k] += nudge;
            slopes.push_back(
                schur_complement(evaluated(rows, symbols, nudged), rank, pivots).value_or(*residual));
            std::ranges::transform(
                slopes.back(), *residual, slopes.back().begin(),
                [&](const Precise& moved, const Precise& own) { return Precise((moved - own) / nudge); });
        }
        const auto step = residual ? least_squares(slopes, *residual) : std::nullopt;
        if (!step || std::ranges::any_of(*step, [&](const Precise& move) {
                return abs(move) > ldexp(Precise(1), -static_cast<int>(right));
            })) {
            return std::nullopt;
        }
        for (std::size_t k = 0; k < scaled.size(); ++k) {
            scaled[k] -= Integer(Precise((*step)[k] * Precise(unit)));
        }
        right = right * 7 / 4;
    }
    return scaled;
}

}  // namespace tmesh
