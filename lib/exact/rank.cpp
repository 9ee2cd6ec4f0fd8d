#include "exact/rank.hpp"

#include <algorithm>
#include <atomic>

#include "exact/lifting.hpp"
#include "exact/modular_solver.hpp"
#include "exact/parallel.hpp"

namespace tmesh {
namespace {

/// Bounds a rank over Q from above. A prime guides the search; the bound holds whatever the prime is, and it
/// is the rank itself unless the prime is unlucky.
class RankCeiling {
public:
    RankCeiling(const PrimeField& field, const Control& control) : field_(field), control_(control) {}

    [[nodiscard]] bool has_lifted() const { return lifted_; }

    Index of(const IntegerMatrix& matrix, const RowPositions& positions) {
        if (matrix.columns() > matrix.rows()) {
            const IntegerMatrix transposed = matrix.transposed();
            RowPositions centres(transposed.rows());
            for (Index j = 0; j < transposed.rows(); ++j) {
                const auto column = transposed.row(j);
                centres[j] = column.empty() ? RowPosition{} : positions[column[column.size() / 2].column];
            }
            return of(transposed, centres);
        }
        // Leaving out a row or column lowers the rank by at most one, and by exactly one if it is in no
        // dependence. What remains often falls into small blocks, whose kernels have small entries.
        std::vector<bool> rows;
        std::vector<bool> columns(matrix.columns(), true);
        {
            const ModularMatrix modular = reduce_matrix(matrix, field_);
            const Elimination elimination = eliminate(modular, positions, field_, Factors::keep, control_);
            if (elimination.rank() == matrix.columns()) {
                return matrix.columns();
            }
            rows = dependent_rows(modular, elimination, field_);
            if (left_out(rows) == 0) {
                columns = dependent_columns(modular, elimination, field_);
            }
            if (left_out(rows) + left_out(columns) == 0) {
                lifted_ = true;
                return lift_kernel(matrix, elimination, field_, control_) ? elimination.rank()
                                                                          : matrix.columns();
            }
        }
        const std::vector<Submatrix> blocks = diagonal_blocks(matrix, rows, columns);
        std::atomic<Index> bound = left_out(rows) + left_out(columns);
        parallel_for(blocks.size(), control_, [&](std::size_t i) {
            RowPositions inherited;
            for (const Index row : blocks[i].rows) {
                inherited.push_back(positions[row]);
            }
            bound += of(blocks[i].matrix, inherited);
        });
        return bound;
    }

private:
    static Index left_out(const std::vector<bool>& kept) {
        return static_cast<Index>(std::count(kept.begin(), kept.end(), false));
    }

    const PrimeField& field_;
    const Control& control_;
    std::atomic<bool> lifted_ = false;
};

/// An ImplicitMatrix whose rationals are already integers.
struct RankProblem {
    std::function<ModularMatrix(const PrimeField&)> modular;
    std::function<const IntegerMatrix&()> integer;
    std::function<bool(Index)> is_upper_bound;
    RowPositions positions;
};

ProvedRank solve_rank_problem(RankProblem problem, const Control& control) {
    Index ceiling = no_index;
    RankProof ceiling_proof = RankProof::structure;
    for (PrimeField field;; field = field.next()) {
        control.checkpoint();
        ModularMatrix modular;
        try {
            modular = problem.modular(field);
        } catch (const UnluckyPrime&) {
            continue;
        }
        if (problem.positions.empty()) {
            problem.positions = positions_from_pattern(modular);
        }
        Elimination elimination = eliminate(modular, problem.positions, field, Factors::drop, control);
        const Index rank = elimination.rank();
        const auto proved = [&](RankProof proof) {
            std::ranges::sort(elimination.pivot_rows);
            std::ranges::sort(elimination.pivot_columns);
            return ProvedRank{rank, proof, std::move(elimination.pivot_rows),
                              std::move(elimination.pivot_columns)};
        };
        if (rank == std::min(modular.rows(), modular.columns())) {
            return proved(RankProof::full_rank);
        }
        if (problem.is_upper_bound && problem.is_upper_bound(rank)) {
            return proved(RankProof::known_bound);
        }
        if (rank < ceiling) {
            RankCeiling search(field, control);
            if (const Index bound = search.of(problem.integer(), problem.positions); bound < ceiling) {
                ceiling = bound;
                ceiling_proof = search.has_lifted() ? RankProof::lifted_kernel : RankProof::structure;
            }
        }
        if (rank == ceiling) {
            return proved(ceiling_proof);
        }
    }
}

ProvedRank rank_of_tall(const RationalMatrix& matrix, const Control& control) {
    const IntegerMatrix integer = clear_denominators(matrix);
    return solve_rank_problem({[&](const PrimeField& field) { return reduce_matrix(integer, field); },
                               [&]() -> const IntegerMatrix& { return integer; },
                               {},
                               {}},
                              control);
}

}  // namespace

std::string_view describe(RankProof proof) {
    switch (proof) {
        case RankProof::full_rank:
            return "full rank modulo a prime";
        case RankProof::known_bound:
            return "the rank modulo a prime meets a combinatorial bound";
        case RankProof::structure:
            return "the rank modulo a prime meets the bound from a block of zeros";
        case RankProof::lifted_kernel:
            break;
    }
    return "the kernel modulo a prime was lifted to Q and checked exactly";
}

ProvedRank proved_rank(const ImplicitMatrix& matrix, const Control& control) {
    std::optional<IntegerMatrix> integer;
    const auto written_out = [&]() -> const IntegerMatrix& {
        return integer ? *integer : integer.emplace(clear_denominators(matrix.exact()));
    };
    return solve_rank_problem({matrix.modular, written_out, matrix.is_upper_bound, matrix.positions},
                              control);
}

ProvedRank proved_rank(const RationalMatrix& matrix, const Control& control) {
    if (matrix.rows() >= matrix.columns()) {
        return rank_of_tall(matrix, control);
    }
    ProvedRank result = rank_of_tall(matrix.transposed(), control);
    std::swap(result.rows, result.columns);
    return result;
}

}  // namespace tmesh
