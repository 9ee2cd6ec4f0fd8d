// Dense matrices of residues, stored by columns.
#pragma once

#include <span>
#include <vector>

#include "exact/prime_field.hpp"

namespace tmesh {

/// A rectangle within a DenseMatrix. Columns are reached through pointers, so that moving one is free.
struct DenseView {
    std::span<Word*> columns;
    std::size_t first_row = 0;
    std::size_t rows = 0;

    [[nodiscard]] std::size_t width() const { return columns.size(); }
    [[nodiscard]] Word* column(std::size_t j) const { return columns[j] + first_row; }

    [[nodiscard]] DenseView top(std::size_t count) const { return {columns, first_row, count}; }
    [[nodiscard]] DenseView below(std::size_t row) const { return {columns, first_row + row, rows - row}; }
    [[nodiscard]] DenseView left(std::size_t count) const { return {columns.first(count), first_row, rows}; }
    [[nodiscard]] DenseView right_of(std::size_t j) const { return {columns.subspan(j), first_row, rows}; }
};

class DenseMatrix {
public:
    /// The product kernel reads and rewrites whole vectors, so each column is followed by this many words.
    static constexpr std::size_t padding = 16;

    DenseMatrix() = default;
    /// All zero. Throws OutOfBudget when it does not fit in memory.
    DenseMatrix(std::size_t rows, std::size_t width);
    explicit DenseMatrix(const DenseView& source);
    DenseMatrix(DenseMatrix&&) = default;
    DenseMatrix& operator=(DenseMatrix&&) = default;

    /// Like a span, a view does not pass constness on.
    [[nodiscard]] DenseView view() const { return {columns_, 0, rows_}; }
    [[nodiscard]] std::size_t rows() const { return rows_; }
    [[nodiscard]] std::size_t width() const { return columns_.size(); }
    [[nodiscard]] Word* column(std::size_t j) const { return columns_[j]; }

    /// Where the column that is now j stood at first.
    [[nodiscard]] std::size_t origin(std::size_t j) const {
        return static_cast<std::size_t>(columns_[j] - words_.data()) / (rows_ + padding);
    }

private:
    std::size_t rows_ = 0;
    std::vector<Word> words_;
    mutable std::vector<Word*> columns_;
};

}  // namespace tmesh
