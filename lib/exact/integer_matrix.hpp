// Sparse matrices over FLINT's integers, which take no allocation while they fit a word.
#pragma once

#include <gmp.h>

#include <flint/flint.h>
#include <flint/fmpz.h>

#include <utility>
#include <vector>

#include "exact/dissection.hpp"

namespace tmesh {

/// Owns an fmpz, and converts to the pointer that FLINT's functions take.
class WholeNumber {
public:
    WholeNumber() { fmpz_init(&value_); }
    explicit WholeNumber(ulong value) { fmpz_init_set_ui(&value_, value); }
    WholeNumber(const WholeNumber& other) { fmpz_init_set(&value_, other); }
    WholeNumber(WholeNumber&& other) noexcept : WholeNumber() { fmpz_swap(&value_, other); }
    WholeNumber& operator=(WholeNumber other) noexcept {
        fmpz_swap(&value_, other);
        return *this;
    }
    ~WholeNumber() { fmpz_clear(&value_); }

    operator fmpz*() { return &value_; }
    operator const fmpz*() const { return &value_; }
    [[nodiscard]] bool is_zero() const { return fmpz_is_zero(&value_) != 0; }

private:
    fmpz value_;
};

using IntegerMatrix = SparseMatrix<WholeNumber>;

/// Divides by the greatest common divisor.
void remove_content(std::span<IntegerMatrix::Entry> row);

/// Scales each row to coprime integers, and drops stored zeros. Rank and kernel stay the same.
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
