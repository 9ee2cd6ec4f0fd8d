#include "rank/integer_matrix.hpp"

#include "support/disjoint_sets.hpp"

namespace tmesh {

void remove_content(std::span<IntegerMatrix::Entry> row) {
    WholeNumber content;
    for (const auto& entry : row) {
        fmpz_gcd(content, content, entry.value);
        if (fmpz_is_one(content) != 0) {
            return;
        }
    }
    for (auto& entry : row) {
        fmpz_divexact(entry.value, entry.value, content);
    }
}

namespace {

template <class Scalar>
IntegerMatrix scale_rows_to_integers(const SparseMatrix<Scalar>& matrix) {
    IntegerMatrix result(matrix.columns());
    result.reserve(matrix.entries());
    std::vector<Fraction> values;
    for (Index i = 0; i < matrix.rows(); ++i) {
        values.clear();
        WholeNumber multiple(1);
        for (const auto& entry : matrix.row(i)) {
            Fraction& value = values.emplace_back(entry.value);
            _fmpq_canonicalise(value.numerator, value.denominator);
            fmpz_lcm(multiple, multiple, value.denominator);
        }
        for (std::size_t k = 0; k < values.size(); ++k) {
            if (Fraction& value = values[k]; !value.numerator.is_zero()) {
                fmpz_divexact(value.denominator, multiple, value.denominator);
                fmpz_mul(value.numerator, value.numerator, value.denominator);
                result.add(matrix.row(i)[k].column, std::move(value.numerator));
            }
        }
        result.end_row();
        remove_content(result.row(i));
    }
    return result;
}

}  // namespace

IntegerMatrix clear_denominators(const SparseMatrix<Fraction>& matrix) {
    return scale_rows_to_integers(matrix);
}

IntegerMatrix clear_denominators(const SparseMatrix<Rational>& matrix) {
    return scale_rows_to_integers(matrix);
}

ModularMatrix reduce_matrix(const IntegerMatrix& matrix, const PrimeField& field) {
    return matrix.map(
        [&](const WholeNumber& value) { return static_cast<Word>(fmpz_fdiv_ui(value, field.prime())); });
}

std::vector<Submatrix> diagonal_blocks(const IntegerMatrix& matrix, const std::vector<bool>& rows,
                                       const std::vector<bool>& columns) {
    DisjointSets joined(matrix.columns());
    std::vector<Index> some_column(matrix.rows(), no_index);
    std::vector<bool> used(matrix.columns());
    for (Index i = 0; i < matrix.rows(); ++i) {
        for (const auto& entry : matrix.row(i)) {
            if (rows[i] && columns[entry.column]) {
                joined.join(entry.column, some_column[i] == no_index ? entry.column : some_column[i]);
                some_column[i] = entry.column;
                used[entry.column] = true;
            }
        }
    }

    std::vector<Submatrix> blocks;
    std::vector<Index> block_of(matrix.columns());
    std::vector<Index> renumbered(matrix.columns());
    for (Index j = 0; j < matrix.columns(); ++j) {
        if (used[j]) {
            if (joined.find(j) == j) {
                block_of[j] = to_index(blocks.size());
                blocks.push_back({IntegerMatrix(), {}, {}});
            }
            block_of[j] = block_of[joined.find(j)];
            renumbered[j] = to_index(blocks[block_of[j]].columns.size());
            blocks[block_of[j]].columns.push_back(j);
        }
    }
    for (Submatrix& block : blocks) {
        block.matrix = IntegerMatrix(to_index(block.columns.size()));
    }
    for (Index i = 0; i < matrix.rows(); ++i) {
        if (some_column[i] != no_index) {
            Submatrix& block = blocks[block_of[some_column[i]]];
            for (const auto& entry : matrix.row(i)) {
                if (columns[entry.column]) {
                    block.matrix.add(renumbered[entry.column], entry.value);
                }
            }
            block.matrix.end_row();
            block.rows.push_back(i);
        }
    }
    return blocks;
}

}  // namespace tmesh
