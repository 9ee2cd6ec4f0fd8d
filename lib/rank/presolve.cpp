#include "rank/presolve.hpp"

#include <algorithm>
#include <queue>

namespace tmesh {
namespace {

class Presolver {
public:
    explicit Presolver(IntegerMatrix matrix)
        : rows_(matrix.rows()),
          column_rows_(matrix.columns()),
          counts_(matrix.columns()),
          tried_(matrix.columns()),
          in_pivot_(matrix.columns()),
          // Enough for every entry to be rewritten many times; it keeps a failing search linear.
          work_left_(64 * static_cast<Count>(matrix.entries())) {
        for (Index i = 0; i < matrix.rows(); ++i) {
            const std::span<Entry> row = matrix.row(i);
            rows_[i].assign(std::make_move_iterator(row.begin()), std::make_move_iterator(row.end()));
            std::ranges::sort(rows_[i], {}, &Entry::column);
            for (const Entry& entry : rows_[i]) {
                column_rows_[entry.column].push_back(i);
                ++counts_[entry.column];
            }
            most_bits_ = std::max(most_bits_, 4 * bits_of(rows_[i]) + 512);
        }
        for (Index j = 0; j < matrix.columns(); ++j) {
            queue_.emplace(counts_[j], j);
        }
    }

    Presolved run(const Control& control) {
        Presolved result;
        while (!queue_.empty() && work_left_ > 0) {
            const auto [count, column] = queue_.top();
            queue_.pop();
            if (count != counts_[column] || count == 0 || tried_[column]) {
                continue;
            }
            control.checkpoint();
            tried_[column] = true;
            if (const Index pivot = cheap_pivot(column); pivot != no_index) {
                eliminate(pivot, column);
                result.pivot_rows.push_back(pivot);
                result.pivot_columns.push_back(column);
            }
        }
        result.rest = take_rest();
        return result;
    }

private:
    using Entry = IntegerMatrix::Entry;
    using Row = std::vector<Entry>;

    static std::size_t bits_of(const Row& row) {
        std::size_t bits = 0;
        for (const Entry& entry : row) {
            bits = std::max<std::size_t>(bits, fmpz_bits(entry.value));
        }
        return bits;
    }

    static const Entry* entry_at(const Row& row, Index column) {
        const auto found = std::ranges::lower_bound(row, column, {}, &Entry::column);
        return found != row.end() && found->column == column ? &*found : nullptr;
    }

    /// The column's shortest row, if eliminating with it adds no more entries than it removes.
    Index cheap_pivot(Index column) {
        std::vector<Index>& rows = column_rows_[column];
        std::erase_if(rows, [&](Index i) { return entry_at(rows_[i], column) == nullptr; });
        std::ranges::sort(rows);
        rows.erase(std::unique(rows.begin(), rows.end()), rows.end());
        const Index pivot = *std::ranges::min_element(rows, {}, [&](Index i) { return rows_[i].size(); });
        ++attempt_;
        for (const Entry& entry : rows_[pivot]) {
            in_pivot_[entry.column] = attempt_;
        }
        const std::size_t pivot_bits = bits_of(rows_[pivot]);
        auto spare = static_cast<Count>(rows_[pivot].size() + rows.size() - 1);
        for (const Index i : rows) {
            work_left_ -= static_cast<Count>(rows_[i].size());
            spare -= static_cast<Count>(rows_[pivot].size()) -
                     std::ranges::count(rows_[i], attempt_,
                                        [&](const Entry& entry) { return in_pivot_[entry.column]; });
            if (spare < 0 || (i != pivot && pivot_bits + bits_of(rows_[i]) > most_bits_)) {
                return no_index;
            }
        }
        return pivot;
    }

    void eliminate(Index pivot, Index column) {
        const Row pivot_row = std::exchange(rows_[pivot], {});
        for (const Index i : std::exchange(column_rows_[column], {})) {
            if (i != pivot) {
                subtract(i, pivot_row, column);
            }
        }
        for (const Entry& entry : pivot_row) {
            tried_[entry.column] = false;
            queue_.emplace(--counts_[entry.column], entry.column);
        }
    }

    /// Row i becomes the combination with the pivot row that is zero in the column, with coprime entries.
    void subtract(Index i, const Row& pivot_row, Index column) {
        Row& row = rows_[i];
        WholeNumber own_factor = entry_at(pivot_row, column)->value;
        WholeNumber pivot_factor = entry_at(row, column)->value;
        WholeNumber common;
        fmpz_gcd(common, own_factor, pivot_factor);
        fmpz_divexact(own_factor, own_factor, common);
        fmpz_divexact(pivot_factor, pivot_factor, common);

        for (Entry& entry : row) {
            fmpz_mul(entry.value, entry.value, own_factor);
        }
        Row& sum = scratch_;
        sum.clear();
        auto own = row.begin();
        for (const Entry& entry : pivot_row) {
            for (; own != row.end() && own->column < entry.column; ++own) {
                sum.push_back(std::move(*own));
            }
            if (own != row.end() && own->column == entry.column) {
                sum.push_back(std::move(*own++));
            } else {
                sum.push_back({entry.column, {}});
                ++counts_[entry.column];
                column_rows_[entry.column].push_back(i);
            }
            fmpz_submul(sum.back().value, entry.value, pivot_factor);
            if (sum.back().value.is_zero()) {
                sum.pop_back();
                --counts_[entry.column];
            }
        }
        std::move(own, row.end(), std::back_inserter(sum));
        remove_content(sum);
        row.swap(sum);
    }

    Submatrix take_rest() {
        Submatrix rest;
        std::vector<Index> renumbered(counts_.size());
        for (Index j = 0; j < counts_.size(); ++j) {
            if (counts_[j] > 0) {
                renumbered[j] = to_index(rest.columns.size());
                rest.columns.push_back(j);
            }
        }
        rest.matrix = IntegerMatrix(to_index(rest.columns.size()));
        for (Index i = 0; i < rows_.size(); ++i) {
            if (!rows_[i].empty()) {
                for (Entry& entry : rows_[i]) {
                    rest.matrix.add(renumbered[entry.column], std::move(entry.value));
                }
                rest.matrix.end_row();
                rest.rows.push_back(i);
            }
        }
        return rest;
    }

    std::vector<Row> rows_;  ///< Sorted by column.
    std::vector<std::vector<Index>>
        column_rows_;  ///< May list rows twice, or rows that have lost the column.
    std::vector<Index> counts_;
    std::vector<bool> tried_;
    std::vector<Index> in_pivot_;  ///< The last attempt whose pivot row had the column.
    Index attempt_ = 0;
    /// (count, column), the shortest column first. Outdated pairs are passed over.
    std::priority_queue<std::pair<Index, Index>, std::vector<std::pair<Index, Index>>, std::greater<>> queue_;
    Row scratch_;
    Count work_left_;
    std::size_t most_bits_ = 0;
};

}  // namespace

Presolved presolve(IntegerMatrix matrix, const Control& control) {
    Presolver presolver(std::move(matrix));
    return presolver.run(control);
}

}  // namespace tmesh
