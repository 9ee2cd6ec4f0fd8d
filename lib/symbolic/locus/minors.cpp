#include "symbolic/locus/minors.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "rank/block_triangular.hpp"
#include "rank/rank.hpp"
#include "symbolic/admissible/positivity.hpp"
#include "symbolic/formula/fingerprint.hpp"
#include "tmesh/error.hpp"

namespace tmesh {
namespace {

std::vector<std::vector<Index>> subsets_of(Index size, Index count) {
    std::vector<bool> chosen(size);
    std::fill_n(chosen.begin(), count, true);
    std::vector<std::vector<Index>> subsets;
    do {
        subsets.emplace_back();
        for (Index i = 0; i < size; ++i) {
            if (chosen[i]) {
                subsets.back().push_back(i);
            }
        }
    } while (subsets.size() <= search_limits::minors && std::prev_permutation(chosen.begin(), chosen.end()));
    return subsets;
}

}  // namespace

LargestMinors::LargestMinors(const CoreComponent& component, const Factoring& factoring, const Cone& cone,
                             const Control& control)
    : factoring_(factoring),
      cone_(cone),
      control_(control),
      residual_(component, factoring, control),
      in_use_{subsets_of(residual_.rows(), residual_.rows())[0],
              subsets_of(residual_.columns(), residual_.columns())[0]},
      rows_(residual_.rows()),
      columns_(residual_.columns()),
      generic_homology_(std::min<Count>(component.generic_at_most, columns_)),
      regular_(rows_ == columns_ && generic_homology_ == 0) {
    rank_ = static_cast<Index>(columns_ - generic_homology_);
    const bool known = generic_homology_ == component.least;
    if (regular_ || (known && rank_ <= 1)) {
        return;
    }
    FormulaRows matrix(rows_);
    for (Index i = 0; i < rows_; ++i) {
        for (Index j = 0; j < columns_; ++j) {
            matrix[i].push_back(residual_.entry(i, j));
        }
    }
    const auto pivots = static_cast<Index>(pivot_on_units(matrix, &in_use_).size());
    reduced_ = std::move(matrix);
    rows_ -= pivots;
    columns_ -= pivots;
    rank_ = known ? rank_ - pivots : prove_rank();
    generic_homology_ = columns_ - rank_;
}

const Formula& LargestMinors::entry(Index row, Index column) {
    return reduced_ ? (*reduced_)[row][column] : residual_.entry(row, column);
}

float LargestMinors::length(Index row, Index column) const {
    return reduced_ ? static_cast<float>((*reduced_)[row][column].size()) : residual_.paths(row, column);
}

Multiplicands LargestMinors::pivot_on_units(FormulaRows& matrix, Selection* rest) const {
    for (Multiplicands pivots;;) {
        std::optional<std::pair<std::size_t, std::size_t>> best;
        std::size_t least_fill = 0;
        for (std::size_t i = 0; i < matrix.size(); ++i) {
            for (std::size_t j = 0; j < matrix[i].size(); ++j) {
                if (matrix[i][j].size() != 1 || cone_.sign(matrix[i][j].terms()[0]) == 0) {
                    continue;
                }
                std::size_t in_row = 0;
                std::size_t in_column = 0;
                std::ranges::for_each(matrix[i], [&](const Formula& other) { in_row += other.size(); });
                std::ranges::for_each(matrix, [&](const auto& row) { in_column += row[j].size(); });
                if (const std::size_t fill = (in_row - 1) * (in_column - 1); !best || fill < least_fill) {
                    best = {i, j};
                    least_fill = fill;
                }
            }
        }
        if (!best) {
            return pivots;
        }
        if (rest != nullptr) {
            rest->rows.erase(rest->rows.begin() + static_cast<std::ptrdiff_t>(best->first));
            rest->columns.erase(rest->columns.begin() + static_cast<std::ptrdiff_t>(best->second));
        }
        const std::vector<Formula> pivot_row = std::move(matrix[best->first]);
        matrix.erase(matrix.begin() + static_cast<std::ptrdiff_t>(best->first));
        pivots.push_back(pivot_row[best->second]);
        for (std::vector<Formula>& row : matrix) {
            control_.checkpoint({"eliminating", pivots.size(), 0});
            const Formula multiple = row[best->second] / pivots.back();
            for (std::size_t j = 0; j < row.size(); ++j) {
                if (j != best->second && !multiple.empty() && !pivot_row[j].empty()) {
                    row[j] = factoring_.tidy(row[j] - factoring_.product(multiple, pivot_row[j]));
                }
            }
            row.erase(row.begin() + static_cast<std::ptrdiff_t>(best->second));
        }
    }
}

Multiplicands LargestMinors::minor(const Selection& selection, Fidelity fidelity) {
    const auto blocks = irreducible_blocks(static_cast<Index>(selection.rows.size()), [&](Index i, Index j) {
        return length(selection.rows[i], selection.columns[j]) > 0;
    });
    if (!blocks) {
        return {Formula()};
    }
    Multiplicands multiplicands;
    for (const SquareBlock& block : *blocks) {
        FormulaRows matrix;
        for (const Index i : block.rows) {
            matrix.emplace_back();
            for (const Index j : block.columns) {
                matrix.back().push_back(entry(selection.rows[i], selection.columns[j]));
            }
        }
        for (Formula& pivot : pivot_on_units(matrix)) {
            multiplicands.push_back(std::move(pivot));
        }
        const auto [content, slices] = laplace_determinant(matrix, factoring_, control_);
        multiplicands.push_back(content);
        if (!slices.empty() &&
            (fidelity == Fidelity::exact || !never_vanishes(slices, factoring_, cone_, control_))) {
            Formula& sum = multiplicands.emplace_back();
            for (const Slice& slice : slices) {
                sum = sum + factoring_.product(slice.off_axis, slice.on_axis);
            }
        }
    }
    return multiplicands;
}

// A regular submatrix has the generic rank if every submatrix that borders it is identically singular.
Index LargestMinors::prove_rank() {
    for (std::uint64_t seed = 1;; ++seed) {
        const Placement placement = generic_placement(factoring_.symbols(), seed);
        RationalMatrix values(columns_);
        for (Index i = 0; i < rows_; ++i) {
            for (Index j = 0; j < columns_; ++j) {
                values.add(j, entry(i, j).value(placement));
            }
            values.end_row();
        }
        const ProvedRank regular = proved_rank(values, control_);
        const auto is_singular = [&](Index row, Index column) {
            if (std::ranges::binary_search(regular.rows, row) ||
                std::ranges::binary_search(regular.columns, column)) {
                return true;
            }
            control_.checkpoint({"proving the generic rank", row, rows_});
            Selection bordered{regular.rows, regular.columns};
            bordered.rows.push_back(row);
            bordered.columns.push_back(column);
            return std::ranges::any_of(minor(bordered, Fidelity::exact), [&](const Formula& multiplicand) {
                return multiplicand.value(placement) == 0 && factoring_.simplify(multiplicand).empty();
            });
        };
        bool proved = true;
        for (Index i = 0; i < rows_ * columns_ && proved; ++i) {
            proved = is_singular(i / columns_, i % columns_);
        }
        if (proved) {
            return regular.rank;
        }
    }
}

LargestMinors::Selection LargestMinors::last_minor() const {
    const auto with_pivots = [](Index size, const std::vector<Index>& in_use,
                                const std::vector<Index>& chosen) {
        std::vector<Index> result;
        for (Index i = 0; i < size; ++i) {
            const auto found = std::ranges::find(in_use, i);
            if (found == in_use.end() ||
                std::ranges::count(chosen, static_cast<Index>(found - in_use.begin())) > 0) {
                result.push_back(i);
            }
        }
        return result;
    };
    return {with_pivots(residual_.rows(), in_use_.rows, last_.rows),
            with_pivots(residual_.columns(), in_use_.columns, last_.columns)};
}

void LargestMinors::for_each(const std::function<bool(const Multiplicands&)>& visit, Fidelity fidelity) {
    const std::vector<std::vector<Index>> row_sets = subsets_of(rows_, rank_);
    const std::vector<std::vector<Index>> column_sets = subsets_of(columns_, rank_);
    const std::size_t count = row_sets.size() * column_sets.size();
    std::multimap<float, Selection> by_length;
    for (std::size_t k = 0; k < std::min(count, search_limits::minors); ++k) {
        Selection selection{row_sets[k / column_sets.size()], column_sets[k % column_sets.size()]};
        float sum = 0;
        for (const Index i : selection.rows) {
            for (const Index j : selection.columns) {
                sum += length(i, j);
            }
        }
        by_length.emplace(sum, std::move(selection));
    }
    for (std::size_t done = 0; const auto& [sum, selection] : by_length) {
        control_.checkpoint({"minors", done++, count});
        last_ = selection;
        if (!visit(minor(selection, fidelity))) {
            return;
        }
    }
    if (count > search_limits::minors) {
        throw OutOfBudget(fmt::format("it has more than {} largest minors", search_limits::minors));
    }
}

}  // namespace tmesh
