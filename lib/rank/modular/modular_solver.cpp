#include "rank/modular/modular_solver.hpp"

#include <algorithm>
#include <numeric>
#include <random>

#include "rank/modular/dense_product.hpp"

namespace tmesh {
namespace {

/// Nonzero residues, seeded by the prime so that every run gives the same.
std::vector<Word> random_residues(std::size_t count, const PrimeField& field) {
    std::minstd_rand random(field.prime());
    std::vector<Word> residues(count);
    for (Word& residue : residues) {
        residue = static_cast<Word>(1 + random() % (field.prime() - 1));
    }
    return residues;
}

/// Copies the listed rows. Returns whether any entry is nonzero.
bool gather_rows(const DenseView& to, const DenseView& from, std::span<const Index> rows) {
    Word any = 0;
    for (std::size_t j = 0; j < to.width(); ++j) {
        for (std::size_t i = 0; i < rows.size(); ++i) {
            any |= to.column(j)[i] = from.column(j)[rows[i]];
        }
    }
    return any != 0;
}

void scatter_rows(const DenseView& to, const DenseView& from, std::span<const Index> rows) {
    for (std::size_t j = 0; j < to.width(); ++j) {
        for (std::size_t i = 0; i < rows.size(); ++i) {
            to.column(j)[rows[i]] = from.column(j)[i];
        }
    }
}

DenseMatrix random_kernel_vector(const ModularMatrix& matrix, const Elimination& elimination,
                                 const PrimeField& field) {
    DenseMatrix x(matrix.columns(), 1);
    std::ranges::copy(random_residues(matrix.columns(), field), x.column(0));
    solve(elimination, DenseMatrix(matrix.rows(), 1).view(), x.view(), field);
    return x;
}

Word dot_product(const Word* a, const Word* b, std::size_t size, const PrimeField& field) {
    constexpr std::size_t run = 128;
    std::uint64_t sum = 0;
    for (std::size_t start = 0; start < size; start += run) {
        for (std::size_t i = start; i < std::min(size, start + run); ++i) {
            sum += std::uint64_t{a[i]} * b[i];
        }
        sum = field.reduce(sum);
    }
    return static_cast<Word>(sum);
}

/// Passes over a row when each of its columns has been met several times for each entry of the row. Where all
/// columns are that long, most rows repeat what others say.
std::vector<Index> sample_rows(const ModularMatrix& matrix, const std::vector<Index>& rows) {
    std::vector<Index> met(matrix.columns());
    std::vector<Index> sample;
    for (const Index i : rows) {
        const auto row = matrix.row(i);
        if (std::ranges::any_of(row, [&](const auto& entry) { return met[entry.column] < 2 * row.size(); })) {
            sample.push_back(i);
            for (const auto& entry : row) {
                ++met[entry.column];
            }
        }
    }
    return sample;
}

std::vector<Index> violated_rows(const ModularMatrix& matrix, const Word* x, const PrimeField& field) {
    std::vector<Index> violated;
    for (Index i = 0; i < matrix.rows(); ++i) {
        Word sum = 0;
        for (const auto& entry : matrix.row(i)) {
            sum = field.reduce(sum + std::uint64_t{entry.value} * x[entry.column]);
        }
        if (sum != 0) {
            violated.push_back(i);
        }
    }
    return violated;
}

}  // namespace

Elimination eliminate(const ModularMatrix& matrix, std::span<const RowPosition> positions,
                      const PrimeField& field, Factors factors, const Control& control) {
    std::vector<Index> all(matrix.rows());
    std::iota(all.begin(), all.end(), 0);
    std::vector<Index> sample = sample_rows(matrix, all);
    // A sample that still misses rank after a few repairs saves no time.
    for (int repairs = 0; repairs < 4 && 2 * sample.size() < all.size(); ++repairs) {
        Elimination result = eliminate_rows(matrix, sample, positions, field, Factors::keep, control);
        const std::vector<Index> missed =
            violated_rows(matrix, random_kernel_vector(matrix, result, field).column(0), field);
        if (missed.empty()) {
            return result;
        }
        sample = sample_rows(matrix, missed);
        sample.insert(sample.end(), result.pivot_rows.begin(), result.pivot_rows.end());
    }
    return eliminate_rows(matrix, std::move(all), positions, field, factors, control);
}

void solve(const Elimination& elimination, const DenseView& b, const DenseView& x, const PrimeField& field) {
    solve(elimination.fronts, b, x, field);
}

// Fronts whose input is zero are passed over, so a solution of small support costs little.
void solve(std::span<const Front> fronts, const DenseView& b, const DenseView& x, const PrimeField& field) {
    std::size_t largest = 0;
    for (const Front& front : fronts) {
        largest = std::max({largest, front.rows.size(), front.columns.size()});
    }
    const DenseMatrix scratch(largest, b.width());
    for (const Front& front : fronts) {
        const DenseView local = scratch.view().top(front.rows.size());
        const std::size_t rank = front.pivots.width();
        if (gather_rows(local, b, std::span(front.rows).first(rank))) {
            gather_rows(local.below(rank), b, std::span(front.rows).subspan(rank));
            apply_lower(front.pivots.view(), local, field);
            scatter_rows(b, local, front.rows);
        }
    }
    for (std::size_t k = fronts.size(); k-- > 0;) {
        const Front& front = fronts[k];
        const DenseView local = scratch.view().top(front.columns.size());
        const std::size_t rank = front.pivots.width();
        bool nonzero = gather_rows(local, b, std::span(front.rows).first(rank));
        if (gather_rows(local.below(rank), x, std::span(front.columns).subspan(rank))) {
            subtract_product(local.top(rank), front.upper.view(), local.below(rank), field);
            nonzero = true;
        }
        if (nonzero) {
            solve_upper(front.pivots.view().top(rank), local.top(rank), field);
        }
        scatter_rows(x, local, std::span(front.columns).first(rank));
    }
}

std::vector<bool> dependent_columns(const ModularMatrix& matrix, const Elimination& elimination,
                                    const PrimeField& field) {
    const DenseMatrix x = random_kernel_vector(matrix, elimination, field);
    std::vector<bool> dependent(x.column(0), x.column(0) + matrix.columns());
    return dependent;
}

// Takes a random combination g of the other rows and writes it in the pivot rows: U^T z = g, then L^T y = z.
std::vector<bool> dependent_rows(const ModularMatrix& matrix, const Elimination& elimination,
                                 const PrimeField& field) {
    std::vector<Word> weights = random_residues(matrix.rows(), field);
    for (const Index i : elimination.pivot_rows) {
        weights[i] = 0;
    }
    std::vector<Word> g(matrix.columns());
    for (Index i = 0; i < matrix.rows(); ++i) {
        for (const auto& entry : matrix.row(i)) {
            g[entry.column] = field.reduce(g[entry.column] + std::uint64_t{entry.value} * weights[i]);
        }
    }
    std::vector<Word> y(matrix.rows());
    std::vector<Word> local;
    for (const Front& front : elimination.fronts) {
        const std::size_t rank = front.pivots.width();
        local.resize(rank);
        for (std::size_t j = 0; j < front.columns.size(); ++j) {
            const Word* const column = j < rank ? front.pivots.column(j) : front.upper.column(j - rank);
            Word& rest = g[front.columns[j]];
            rest = field.subtract(rest, dot_product(column, local.data(), std::min(j, rank), field));
            if (j < rank) {
                y[front.rows[j]] = local[j] = field.multiply(rest, column[j]);
            }
        }
    }
    for (std::size_t k = elimination.fronts.size(); k-- > 0;) {
        const Front& front = elimination.fronts[k];
        local.clear();
        for (const Index i : front.rows) {
            local.push_back(y[i]);
        }
        for (std::size_t j = front.pivots.width(); j-- > 0;) {
            const Word below = dot_product(front.pivots.column(j) + j + 1, local.data() + j + 1,
                                           local.size() - j - 1, field);
            y[front.rows[j]] = local[j] = field.subtract(local[j], below);
        }
    }
    std::vector<bool> dependent(matrix.rows());
    for (Index i = 0; i < matrix.rows(); ++i) {
        dependent[i] = weights[i] != 0 || y[i] != 0;
    }
    return dependent;
}

}  // namespace tmesh
