// Everything recurses by halves, so that nearly all the work is in large products.
#include "rank/modular/dense_lu.hpp"

#include <algorithm>
#include <array>

#include "rank/modular/dense_product.hpp"
#include "support/parallel.hpp"

namespace tmesh {
namespace {

/// Near the middle, at a whole number of the kernel's vectors where there is room.
std::size_t first_half(std::size_t size) {
    constexpr std::size_t unit = DenseMatrix::padding;
    return size > unit ? (size / 2 + unit - 1) / unit * unit : (size + 1) / 2;
}

void solve_lower(const DenseView& l, const DenseView& b, const PrimeField& field) {
    if (b.rows <= 1) {
        return;
    }
    const std::size_t half = first_half(b.rows);
    solve_lower(l.left(half).top(half), b.top(half), field);
    subtract_product(b.below(half), l.left(half).below(half), b.top(half), field);
    solve_lower(l.right_of(half).below(half), b.below(half), field);
}

/// Returns the rank, which is 0 or 1.
std::size_t eliminate_column(const DenseView& matrix, std::span<Index> swaps, const PrimeField& field) {
    Word* const column = matrix.column(0);
    Word* const pivot = std::find_if(column, column + matrix.rows, [](Word entry) { return entry != 0; });
    if (pivot == column + matrix.rows) {
        return 0;
    }
    swaps[0] = static_cast<Index>(pivot - column);
    std::swap(*column, *pivot);
    *column = field.invert(*column);
    // Scaling by s is subtracting 1 - s times itself.
    Word complement = field.subtract(1, *column);
    std::array<Word*, 1> factor{&complement};
    subtract_product(matrix.below(1), matrix.below(1), {factor, 0, 1}, field);
    return 1;
}

void apply_in_parallel(const DenseView& pivots, std::span<const Index> swaps, const DenseView& columns,
                       const PrimeField& field, const Control& control) {
    const auto apply = [&](const DenseView& part) {
        swap_rows(part, swaps);
        apply_lower(pivots, part, field);
    };
    // Below about a million products, handing work to another thread costs more than it saves.
    if (pivots.rows * pivots.width() * columns.width() < std::size_t{1} << 20) {
        apply(columns);
        return;
    }
    // Wide enough to pay for packing, and narrow enough for its part of U to stay in the second-level cache.
    const std::size_t most = columns.width() >= 1024 ? 256 : 128;
    const std::size_t parts = (columns.width() + 2 * most - 1) / (2 * most) * 2;
    const std::size_t step = ((columns.width() + parts - 1) / parts + 7) / 8 * 8;
    parallel_for((columns.width() + step - 1) / step, control, [&](std::size_t part) {
        control.checkpoint();
        const DenseView rest = columns.right_of(part * step);
        apply(rest.left(std::min(step, rest.width())));
    });
}

std::size_t eliminate_columns(const DenseView& matrix, std::span<Index> swaps, const PrimeField& field,
                              const Control& control) {
    if (matrix.rows == 0 || matrix.width() == 0) {
        return 0;
    }
    if (matrix.width() == 1) {
        return eliminate_column(matrix, swaps, field);
    }
    const std::size_t half = first_half(matrix.width());
    const std::size_t first = eliminate_columns(matrix.left(half), swaps, field, control);
    apply_in_parallel(matrix.left(first), swaps.first(first), matrix.right_of(half), field, control);
    const std::size_t second =
        eliminate_columns(matrix.right_of(half).below(first), swaps.subspan(first), field, control);
    swap_rows(matrix.left(first).below(first), swaps.subspan(first, second));
    for (Index& row : swaps.subspan(first, second)) {
        row += static_cast<Index>(first);
    }
    const std::span<Word*> moved = matrix.columns.subspan(first, half - first + second);
    std::rotate(moved.begin(), moved.end() - static_cast<std::ptrdiff_t>(second), moved.end());
    return first + second;
}

}  // namespace

RowSwaps eliminate_dense(const DenseView& matrix, std::size_t candidates, const PrimeField& field,
                         const Control& control) {
    RowSwaps swaps(candidates);
    swaps.resize(eliminate_columns(matrix.left(candidates), swaps, field, control));
    apply_in_parallel(matrix.left(swaps.size()), swaps, matrix.right_of(candidates), field, control);
    return swaps;
}

void swap_rows(const DenseView& matrix, std::span<const Index> swaps) {
    for (std::size_t j = 0; j < matrix.width(); ++j) {
        Word* const column = matrix.column(j);
        for (std::size_t i = 0; i < swaps.size(); ++i) {
            std::swap(column[i], column[swaps[i]]);
        }
    }
}

void apply_lower(const DenseView& pivots, const DenseView& columns, const PrimeField& field) {
    const std::size_t rank = pivots.width();
    solve_lower(pivots.top(rank), columns.top(rank), field);
    subtract_product(columns.below(rank), pivots.below(rank), columns.top(rank), field);
}

void solve_upper(const DenseView& pivots, const DenseView& b, const PrimeField& field) {
    if (b.rows <= 1) {
        for (std::size_t j = 0; b.rows == 1 && j < b.width(); ++j) {
            *b.column(j) = field.multiply(*b.column(j), *pivots.column(0));
        }
        return;
    }
    const std::size_t half = first_half(b.rows);
    solve_upper(pivots.right_of(half).below(half), b.below(half), field);
    subtract_product(b.top(half), pivots.right_of(half).top(half), b.below(half), field);
    solve_upper(pivots.left(half).top(half), b.top(half), field);
}

}  // namespace tmesh
