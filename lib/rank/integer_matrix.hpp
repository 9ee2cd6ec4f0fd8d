// Sparse matrices over FLINT's integers.
#pragma once

#include <vector>

#include "exact/whole_number.hpp"
#include "rank/modular/dissection.hpp"

namespace tmesh {

using IntegerMatrix = SparseMatrix<WholeNumber>;

/// Divides by the greatest common divisor.
void remove_content(std::span<IntegerMatrix::Entry> row);

/// Scales each row to coprime integers, and drops stored zeros. Rank and kernel stay the same.
IntegerMatrix clear_denominators(const SparseMatrix<Fraction>& matrix);
IntegerMatrix clear_denominators(const SparseMatrix<Rational>& matrix);

ModularMatrix reduce_matrix(const IntegerMatrix& matrix, const PrimeField& field);

/// Rows and columns of a larger matrix, both increasing.
struct Submatrix {
    IntegerMatrix matrix;
    std::vector<Index> rows;
    std::vector<Index> columns;
};

/// The items with these numbers.
template <class Item>
std::vector<Item> select(const std::vector<Item>& items, const std::vector<Index>& numbers) {
    std::vector<Item> selected;
    selected.reserve(numbers.size());
    for (const Index i : numbers) {
        selected.push_back(items[i]);
    }
    return selected;
}

/// The diagonal blocks into which the chosen rows and columns fall. Those left without entries are in none.
std::vector<Submatrix> diagonal_blocks(const IntegerMatrix& matrix, const std::vector<bool>& rows,
                                       const std::vector<bool>& columns);

}  // namespace tmesh
