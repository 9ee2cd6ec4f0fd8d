#include "rank/dense_determinant.hpp"

#include "exact/flint_numbers.hpp"

#include <flint/fmpq_mat.h>

namespace tmesh {

Rational dense_determinant(const SparseMatrix<Rational>& matrix) {
    Scoped<fmpq_mat_struct> dense(fmpq_mat_init, fmpq_mat_clear, slong{matrix.rows()}, slong{matrix.rows()});
    for (Index i = 0; i < matrix.rows(); ++i) {
        for (const auto& [column, value] : matrix.row(i)) {
            fmpq_set_mpq(fmpq_mat_entry(dense.get(), i, column), value.backend().data());
        }
    }
    FlintRational result;
    fmpq_mat_det(result.get(), dense.get());
    return from_flint(result.get());
}

}  // namespace tmesh
