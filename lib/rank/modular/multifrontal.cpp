#include "rank/modular/multifrontal.hpp"

#include <algorithm>
#include <atomic>
#include <iterator>
#include <utility>

#include "support/memory.hpp"
#include "support/parallel.hpp"

namespace tmesh {
namespace {

/// Smaller parts cost more in copying than they save in arithmetic.
constexpr std::size_t leaf_rows = 96;
/// Rows are thinned once they outnumber the columns by a quarter; sooner, the thinning costs more than it
/// saves.
constexpr std::size_t tall_percent = 125;

/// A column of a front, with the number of its entries that lie in the front's part.
struct FrontColumn {
    Index column;
    Index entries;
};

/// A front, and then the Schur complement that it hands to its parent.
struct Remainder {
    std::vector<Index> rows;
    std::vector<FrontColumn> columns;
    DenseMatrix storage;
    DenseView values;
    std::size_t complete = 0;  ///< While it is a front: the first columns, which lie wholly in its part.
};

void apply_swaps(std::vector<Index>& rows, const RowSwaps& swaps) {
    for (std::size_t i = 0; i < swaps.size(); ++i) {
        std::swap(rows[i], rows[swaps[i]]);
    }
}

template <class Item>
void append(std::vector<Item>& to, std::vector<Item>& from) {
    to.insert(to.end(), std::make_move_iterator(from.begin()), std::make_move_iterator(from.end()));
}

class Multifrontal {
public:
    Multifrontal(const ModularMatrix& matrix, std::span<const Index> rows,
                 std::span<const RowPosition> positions, const PrimeField& field, Factors factors,
                 const Control& control)
        : matrix_(matrix),
          positions_(positions),
          field_(field),
          factors_(factors),
          control_(control),
          total_rows_(rows.size()),
          column_entries_(matrix.columns()) {
        for (const Index row : rows) {
            for (const auto& entry : matrix.row(row)) {
                ++column_entries_[entry.column];
            }
        }
    }

    /// One for each task that may run beside another.
    struct Workspace {
        Bisector bisector;
        std::vector<Index> place;  ///< Of each column in the current front; stale for the others.
        Elimination result;
    };

    /// No front ever sees them.
    void add_empty_columns(Elimination& result) const {
        for (Index j = 0; factors_ == Factors::keep && j < matrix_.columns(); ++j) {
            if (column_entries_[j] == 0) {
                result.free_columns.push_back({j, 0, 0});
            }
        }
    }

    [[nodiscard]] Workspace workspace() const {
        return {Bisector(matrix_, positions_), std::vector<Index>(matrix_.columns()), {}};
    }

    Remainder eliminate(std::span<Index> rows, Workspace& work) {
        const std::size_t first_front = work.result.fronts.size();
        if (rows.size() <= leaf_rows) {
            control_.checkpoint({"eliminating", rows_done_ += rows.size(), total_rows_});
            return eliminate_front(assemble_leaf(rows, work), first_front, work.result);
        }
        const std::size_t middle = work.bisector.split(rows);
        std::array<Remainder, 2> halves;
        // Each fork costs a workspace, so there are no more of them than it takes to keep the threads busy.
        if (rows.size() >= std::max(total_rows_ / 32, 32 * leaf_rows)) {
            Workspace forked = workspace();
            parallel_for(2, control_, [&](std::size_t half) {
                halves[half] =
                    half == 0 ? eliminate(rows.first(middle), work) : eliminate(rows.subspan(middle), forked);
            });
            append(work.result.pivot_rows, forked.result.pivot_rows);
            append(work.result.pivot_columns, forked.result.pivot_columns);
            const Index shift = to_index(work.result.fronts.size());
            for (const FreeColumn& free : forked.result.free_columns) {
                work.result.free_columns.push_back(
                    {free.column, free.first_front + shift, free.end_front + shift});
            }
            append(work.result.fronts, forked.result.fronts);
        } else {
            halves = {eliminate(rows.first(middle), work), eliminate(rows.subspan(middle), work)};
        }
        return eliminate_front(assemble_halves(halves, work), first_front, work.result);
    }

private:
    /// Puts first the columns that have no entry outside the part, and returns how many those are.
    std::size_t arrange(std::vector<FrontColumn>& columns, Workspace& work) const {
        const auto incomplete = std::stable_partition(
            columns.begin(), columns.end(),
            [&](const FrontColumn& column) { return column.entries == column_entries_[column.column]; });
        for (Index j = 0; j < columns.size(); ++j) {
            work.place[columns[j].column] = j;
        }
        return static_cast<std::size_t>(incomplete - columns.begin());
    }

    static void count_column(std::vector<FrontColumn>& columns, FrontColumn column, Workspace& work) {
        Index& place = work.place[column.column];
        if (place < columns.size() && columns[place].column == column.column) {
            columns[place].entries += column.entries;
        } else {
            place = static_cast<Index>(columns.size());
            columns.push_back(column);
        }
    }

    Remainder assemble_leaf(std::span<const Index> rows, Workspace& work) {
        Remainder front{{rows.begin(), rows.end()}, {}, {}, {}};
        for (const Index row : rows) {
            for (const auto& entry : matrix_.row(row)) {
                count_column(front.columns, {entry.column, 1}, work);
            }
        }
        front.complete = arrange(front.columns, work);
        front.storage = DenseMatrix(rows.size(), front.columns.size());
        for (std::size_t i = 0; i < rows.size(); ++i) {
            for (const auto& entry : matrix_.row(rows[i])) {
                front.storage.column(work.place[entry.column])[i] = entry.value;
            }
        }
        return front;
    }

    Remainder assemble_halves(std::array<Remainder, 2>& halves, Workspace& work) {
        Remainder front;
        for (const Remainder& half : halves) {
            for (const FrontColumn& column : half.columns) {
                count_column(front.columns, column, work);
            }
        }
        front.complete = arrange(front.columns, work);
        front.storage = DenseMatrix(halves[0].rows.size() + halves[1].rows.size(), front.columns.size());
        for (Remainder& half : halves) {
            for (std::size_t j = 0; j < half.columns.size(); ++j) {
                std::copy_n(half.values.column(j), half.rows.size(),
                            front.storage.column(work.place[half.columns[j].column]) + front.rows.size());
            }
            append(front.rows, half.rows);
            half = {};
        }
        return front;
    }

    Remainder eliminate_front(Remainder front, std::size_t first_front, Elimination& result) {
        const std::size_t complete = std::exchange(front.complete, 0);
        const DenseView all = front.storage.view();
        const RowSwaps swaps = eliminate_dense(all, complete, field_, control_);
        const std::size_t rank = swaps.size();
        apply_swaps(front.rows, swaps);
        const auto column_at = [&](std::size_t j) { return front.columns[front.storage.origin(j)].column; };
        for (std::size_t i = 0; i < rank; ++i) {
            result.pivot_rows.push_back(front.rows[i]);
            result.pivot_columns.push_back(column_at(i));
        }
        if (factors_ == Factors::keep && rank > 0) {
            kept_factors_.add(rank * (all.rows + all.width()) * sizeof(Word));
            Front kept{
                front.rows, {}, DenseMatrix(all.left(rank)), DenseMatrix(all.right_of(rank).top(rank))};
            for (std::size_t j = 0; j < all.width(); ++j) {
                kept.columns.push_back(column_at(j));
            }
            result.fronts.push_back(std::move(kept));
        }
        for (std::size_t j = rank; factors_ == Factors::keep && j < complete; ++j) {
            result.free_columns.push_back(
                {column_at(j), to_index(first_front), to_index(result.fronts.size())});
        }
        front.rows.erase(front.rows.begin(), front.rows.begin() + static_cast<std::ptrdiff_t>(rank));
        front.columns.erase(front.columns.begin(),
                            front.columns.begin() + static_cast<std::ptrdiff_t>(complete));
        front.values = all.right_of(complete).below(rank);
        if (100 * front.rows.size() > tall_percent * front.columns.size()) {
            drop_dependent_rows(front);
        }
        return front;
    }

    /// Keeps tall systems from piling up. The rows that stay are unchanged, so the factors need no record.
    void drop_dependent_rows(Remainder& remainder) const {
        const DenseView& values = remainder.values;
        const RowSwaps swaps = eliminate_dense(DenseMatrix(values).view(), values.width(), field_, control_);
        apply_swaps(remainder.rows, swaps);
        swap_rows(values, swaps);
        remainder.rows.resize(swaps.size());
    }

    const ModularMatrix& matrix_;
    std::span<const RowPosition> positions_;
    const PrimeField& field_;
    Factors factors_;
    const Control& control_;
    std::size_t total_rows_;
    std::vector<Index> column_entries_;
    std::atomic<std::size_t> rows_done_ = 0;
    MemoryWatch kept_factors_{"the factorisation"};
};

}  // namespace

Elimination eliminate_rows(const ModularMatrix& matrix, std::vector<Index> rows,
                           std::span<const RowPosition> positions, const PrimeField& field, Factors factors,
                           const Control& control) {
    Multifrontal multifrontal(matrix, rows, positions, field, factors, control);
    Multifrontal::Workspace work = multifrontal.workspace();
    multifrontal.eliminate(rows, work);
    multifrontal.add_empty_columns(work.result);
    return std::move(work.result);
}

}  // namespace tmesh
