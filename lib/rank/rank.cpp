#include "rank/rank.hpp"

#include <algorithm>
#include <optional>

#include "rank/implicit_rank.hpp"
#include "rank/modular/modular_solver.hpp"
#include "rank/presolve.hpp"
#include "rank/rank_ceiling.hpp"

namespace tmesh {
namespace {

ProvedRank rank_with_pivots(std::vector<Index> rows, std::vector<Index> columns, RankProof proof) {
    return {to_index(rows.size()), proof, std::move(rows), std::move(columns)};
}

/// Only finitely many primes are unlucky, so the two bounds meet in the end. `deficient` is only a hint.
ProvedRank rank_by_primes(const IntegerMatrix& matrix, RowPositions positions, bool deficient,
                          const Control& control) {
    RankCeiling ceiling{std::min(matrix.rows(), matrix.columns()), false};
    RankProof proof = RankProof::full_rank;
    for (PrimeField field;; field = field.next()) {
        const ModularMatrix modular = reduce_matrix(matrix, field);
        if (positions.empty()) {
            positions = positions_from_pattern(modular);
        }
        // Factors are of use only if the rank falls short, so a large matrix first tries without them.
        const bool keep =
            (deficient || matrix.entries() < std::size_t{1} << 20) && matrix.rows() >= matrix.columns();
        Elimination elimination =
            eliminate(modular, positions, field, keep ? Factors::keep : Factors::drop, control);
        if (elimination.rank() < ceiling.bound) {
            const RankCeiling found =
                keep ? rank_ceiling(matrix, positions, modular, elimination, field, control)
                     : rank_ceiling(matrix, positions, field, control);
            if (found.bound < ceiling.bound) {
                ceiling = found;
                proof = found.lifted ? RankProof::lifted_kernel : RankProof::structure;
            }
        }
        if (elimination.rank() == ceiling.bound) {
            return rank_with_pivots(std::move(elimination.pivot_rows), std::move(elimination.pivot_columns),
                                    proof);
        }
    }
}

ProvedRank rank_of_integers(IntegerMatrix matrix, const RowPositions& positions, bool deficient,
                            const Control& control) {
    Presolved presolved = presolve(std::move(matrix), control);
    const Submatrix& rest = presolved.rest;
    ProvedRank of_rest{0, RankProof::exact_elimination, {}, {}};
    if (!rest.rows.empty()) {
        of_rest = rank_by_primes(rest.matrix, positions.empty() ? positions : select(positions, rest.rows),
                                 deficient, control);
    }
    for (Index k = 0; k < of_rest.rank; ++k) {
        presolved.pivot_rows.push_back(rest.rows[of_rest.rows[k]]);
        presolved.pivot_columns.push_back(rest.columns[of_rest.columns[k]]);
    }
    return rank_with_pivots(std::move(presolved.pivot_rows), std::move(presolved.pivot_columns),
                            of_rest.proof);
}

/// What the first usable prime proves without any rational arithmetic.
std::optional<ProvedRank> rank_by_one_prime(const ImplicitMatrix& matrix, const Control& control) {
    for (PrimeField field;; field = field.next()) {
        control.checkpoint();
        try {
            const ModularMatrix modular = matrix.modular(field);
            Elimination found = eliminate(modular, matrix.positions, field, Factors::drop, control);
            const bool full = found.rank() == std::min(modular.rows(), modular.columns());
            if (!full && !matrix.is_upper_bound(found.rank())) {
                return std::nullopt;
            }
            return rank_with_pivots(std::move(found.pivot_rows), std::move(found.pivot_columns),
                                    full ? RankProof::full_rank : RankProof::known_bound);
        } catch (const UnluckyPrime&) {
            continue;
        }
    }
}

ProvedRank with_sorted_pivots(ProvedRank proved) {
    std::ranges::sort(proved.rows);
    std::ranges::sort(proved.columns);
    return proved;
}

}  // namespace

std::string_view describe(RankProof proof) {
    switch (proof) {
        case RankProof::full_rank:
            return "full rank modulo a prime";
        case RankProof::known_bound:
            return "the rank modulo a prime meets a counting bound";
        case RankProof::exact_elimination:
            return "elimination in exact integers";
        case RankProof::structure:
            return "the rank modulo a prime meets the bound from a block of zeros";
        case RankProof::lifted_kernel:
            break;
    }
    return "the kernel modulo a prime was lifted to Q and checked exactly";
}

ProvedRank proved_rank(const ImplicitMatrix& matrix, const Control& control) {
    if (std::optional<ProvedRank> proved = rank_by_one_prime(matrix, control)) {
        return with_sorted_pivots(std::move(*proved));
    }
    return with_sorted_pivots(rank_of_integers(matrix.exact(), matrix.positions, true, control));
}

ProvedRank proved_rank(const RationalMatrix& matrix, const Control& control) {
    const bool wide = matrix.columns() > matrix.rows();
    IntegerMatrix tall = wide ? clear_denominators(matrix.transposed()) : clear_denominators(matrix);
    ProvedRank proved = with_sorted_pivots(rank_of_integers(std::move(tall), {}, false, control));
    if (wide) {
        std::swap(proved.rows, proved.columns);
    }
    return proved;
}

}  // namespace tmesh
