#include "rank/rank_ceiling.hpp"

#include <algorithm>

#include "rank/lifting.hpp"
#include "rank/modular/modular_solver.hpp"
#include "support/parallel.hpp"

namespace tmesh {
namespace {

Index left_out(const std::vector<bool>& kept) {
    return static_cast<Index>(std::count(kept.begin(), kept.end(), false));
}

/// Keeps all where so few would go that it would not pay for another elimination.
std::vector<bool> worth_narrowing_to(std::vector<bool> kept) {
    if (left_out(kept) * std::size_t{16} < kept.size()) {
        kept.assign(kept.size(), true);
    }
    return kept;
}

}  // namespace

RankCeiling rank_ceiling(const IntegerMatrix& matrix, const RowPositions& positions, const PrimeField& field,
                         const Control& control) {
    // The shorter side has the smaller kernel.
    if (matrix.columns() > matrix.rows()) {
        const IntegerMatrix transposed = matrix.transposed();
        RowPositions centres(transposed.rows());
        for (Index j = 0; j < transposed.rows(); ++j) {
            const auto column = transposed.row(j);
            centres[j] = column.empty() ? RowPosition{} : positions[column[column.size() / 2].column];
        }
        return rank_ceiling(transposed, centres, field, control);
    }
    const ModularMatrix modular = reduce_matrix(matrix, field);
    return rank_ceiling(matrix, positions, modular,
                        eliminate(modular, positions, field, Factors::keep, control), field, control);
}

RankCeiling rank_ceiling(const IntegerMatrix& matrix, const RowPositions& positions,
                         const ModularMatrix& modular, const Elimination& elimination,
                         const PrimeField& field, const Control& control) {
    if (elimination.rank() == matrix.columns()) {
        return {matrix.columns(), false};
    }
    // Leaving out a row or column lowers the rank by at most one, and by exactly one if it is in no
    // dependence. What remains often falls into small blocks, whose kernels have small entries.
    const std::vector<bool> rows = worth_narrowing_to(dependent_rows(modular, elimination, field));
    const std::vector<bool> columns =
        left_out(rows) > 0 ? std::vector<bool>(matrix.columns(), true)
                           : worth_narrowing_to(dependent_columns(modular, elimination, field));
    if (left_out(rows) + left_out(columns) == 0) {
        return {lift_kernel(matrix, elimination, field, control) ? elimination.rank() : matrix.columns(),
                true};
    }
    const std::vector<Submatrix> blocks = diagonal_blocks(matrix, rows, columns);
    std::vector<RankCeiling> parts(blocks.size());
    parallel_for(blocks.size(), control, [&](std::size_t i) {
        parts[i] = rank_ceiling(blocks[i].matrix, select(positions, blocks[i].rows), field, control);
    });
    RankCeiling sum{left_out(rows) + left_out(columns), false};
    for (const RankCeiling& part : parts) {
        sum = {sum.bound + part.bound, sum.lifted || part.lifted};
    }
    return sum;
}

}  // namespace tmesh
