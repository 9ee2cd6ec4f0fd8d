// Matrices in compressed rows, over any scalar.
#pragma once

#include <numeric>
#include <span>
#include <utility>
#include <vector>

#include "tmesh/index.hpp"

namespace tmesh {

/// Built row by row. Within a row the columns are distinct, in any order; a stored value may be zero.
template <class Scalar>
class SparseMatrix {
public:
    struct Entry {
        Index column;
        Scalar value;
    };

    explicit SparseMatrix(Index columns = 0) : columns_(columns) {}

    /// Adds to the row that the next end_row() closes.
    void add(Index column, Scalar value) { entries_.push_back({column, std::move(value)}); }
    void end_row() { starts_.push_back(entries_.size()); }
    void reserve(std::size_t entries) { entries_.reserve(entries); }

    [[nodiscard]] Index rows() const { return static_cast<Index>(starts_.size() - 1); }
    [[nodiscard]] Index columns() const { return columns_; }
    [[nodiscard]] std::size_t entries() const { return entries_.size(); }
    [[nodiscard]] std::span<const Entry> row(Index i) const {
        return std::span(entries_).subspan(starts_[i], starts_[i + 1] - starts_[i]);
    }

    [[nodiscard]] std::span<Entry> row(Index i) {
        return std::span(entries_).subspan(starts_[i], starts_[i + 1] - starts_[i]);
    }

    /// Its rows come out sorted by column.
    [[nodiscard]] SparseMatrix transposed() const {
        SparseMatrix result(rows());
        result.starts_.assign(std::size_t{columns_} + 1, 0);
        for (const Entry& entry : entries_) {
            ++result.starts_[entry.column + 1];
        }
        std::partial_sum(result.starts_.begin(), result.starts_.end(), result.starts_.begin());
        std::vector<std::size_t> next = result.starts_;
        result.entries_.resize(entries_.size());
        for (Index i = 0; i < rows(); ++i) {
            for (const Entry& entry : row(i)) {
                result.entries_[next[entry.column]++] = {i, entry.value};
            }
        }
        return result;
    }

    /// The same pattern with convert(value) in each place.
    template <class Convert>
    [[nodiscard]] auto map(Convert convert) const {
        SparseMatrix<decltype(convert(std::declval<const Scalar&>()))> result(columns_);
        result.reserve(entries());
        for (Index i = 0; i < rows(); ++i) {
            for (const Entry& entry : row(i)) {
                result.add(entry.column, convert(entry.value));
            }
            result.end_row();
        }
        return result;
    }

private:
    Index columns_;
    std::vector<std::size_t> starts_{0};
    std::vector<Entry> entries_;
};

}  // namespace tmesh
