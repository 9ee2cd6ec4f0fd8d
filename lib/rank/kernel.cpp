#include <algorithm>

#include "rank/lifting.hpp"
#include "rank/modular/modular_solver.hpp"
#include "rank/rank.hpp"

namespace tmesh {
namespace {

/// The rank modulo a prime bounds the nullity from above, so as many exact vectors are a basis.
std::vector<KernelVector> integer_kernel(const IntegerMatrix& matrix, const Control& control) {
    for (PrimeField field;; field = field.next()) {
        const ModularMatrix modular = reduce_matrix(matrix, field);
        const Elimination elimination =
            eliminate(modular, positions_from_pattern(modular), field, Factors::keep, control);
        if (auto kernel = lift_kernel(matrix, elimination, field, control)) {
            return std::move(*kernel);
        }
    }
}

Rational quotient_of(const WholeNumber& numerator, const WholeNumber& denominator) {
    Rational value;
    fmpz_get_mpz(mpq_numref(value.backend().data()), numerator);
    fmpz_get_mpz(mpq_denref(value.backend().data()), denominator);
    mpq_canonicalize(value.backend().data());
    return value;
}

}  // namespace

RationalMatrix kernel_basis(const RationalMatrix& matrix, const Control& control) {
    RationalMatrix basis(matrix.columns());
    std::vector<bool> constrained(matrix.columns());
    for (const Submatrix& block :
         diagonal_blocks(clear_denominators(matrix), std::vector<bool>(matrix.rows(), true),
                         std::vector<bool>(matrix.columns(), true))) {
        for (const KernelVector& vector : integer_kernel(block.matrix, control)) {
            const auto unit =
                std::ranges::find(vector.entries, vector.free_column, &IntegerMatrix::Entry::column);
            for (const auto& entry : vector.entries) {
                basis.add(block.columns[entry.column], quotient_of(entry.value, unit->value));
            }
            basis.end_row();
        }
        for (const Index j : block.columns) {
            constrained[j] = true;
        }
    }
    for (Index j = 0; j < matrix.columns(); ++j) {
        if (!constrained[j]) {
            basis.add(j, 1);
            basis.end_row();
        }
    }
    return basis;
}

}  // namespace tmesh
