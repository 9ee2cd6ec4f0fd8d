#include "rank/modular/dissection.hpp"

#include <algorithm>

namespace tmesh {
namespace {

/// Cuts are tried between this many strips on each axis.
constexpr std::size_t strip_count = 128;

/// Breadth-first search over rows, where two rows are neighbours if they share a column.
class RowSearch {
public:
    explicit RowSearch(const ModularMatrix& matrix)
        : matrix_(matrix),
          columns_(matrix.transposed()),
          row_seen_(matrix.rows()),
          column_seen_(matrix.columns()),
          // A column far longer than the average would bring everything close together.
          longest_(32 + 8 * matrix.entries() / (std::size_t{matrix.columns()} + 1)) {}

    /// The rows that can be reached, nearest first.
    std::vector<Index> from(Index start) {
        std::vector<Index> order{start};
        row_seen_[start] = ++search_;
        for (std::size_t head = 0; head < order.size(); ++head) {
            for (const auto& entry : matrix_.row(order[head])) {
                if (std::exchange(column_seen_[entry.column], search_) == search_ ||
                    columns_.row(entry.column).size() > longest_) {
                    continue;
                }
                for (const auto& neighbour : columns_.row(entry.column)) {
                    if (std::exchange(row_seen_[neighbour.column], search_) != search_) {
                        order.push_back(neighbour.column);
                    }
                }
            }
        }
        return order;
    }

    [[nodiscard]] bool has_reached(Index row) const { return row_seen_[row] != 0; }

private:
    const ModularMatrix& matrix_;
    ModularMatrix columns_;
    std::vector<Index> row_seen_;
    std::vector<Index> column_seen_;
    std::size_t longest_;
    Index search_ = 0;
};

}  // namespace

RowPositions positions_from_pattern(const ModularMatrix& matrix) {
    RowPositions positions(matrix.rows());
    RowSearch search(matrix);
    Index placed = 0;
    for (Index start = 0; start < matrix.rows(); ++start) {
        if (search.has_reached(start)) {
            continue;
        }
        const auto place = [&](std::size_t axis, const std::vector<Index>& order) {
            for (Index i = 0; i < order.size(); ++i) {
                positions[order[i]][axis] = placed + i;
            }
        };
        const std::vector<Index> first = search.from(search.from(start).back());
        place(0, first);
        // The second origin lies off to the side: in the middle of the first order, and far out there.
        const auto size = static_cast<Index>(first.size());
        const std::vector<Index> from_middle = search.from(first[size / 2]);
        const Index side = *std::find_if(from_middle.rbegin(), from_middle.rend(), [&](Index row) {
            const Index rank = positions[row][0] - placed;
            return rank + size / 16 >= size / 2 && rank <= size / 2 + size / 16;
        });
        place(1, search.from(side));
        placed += size;
    }
    return positions;
}

std::size_t Bisector::split(std::span<Index> rows) {
    RowPosition low{no_index, no_index};
    RowPosition high{0, 0};
    for (const Index row : rows) {
        for (std::size_t axis = 0; axis < 2; ++axis) {
            low[axis] = std::min(low[axis], positions_[row][axis]);
            high[axis] = std::max(high[axis], positions_[row][axis]);
        }
    }
    RowPosition shift{0, 0};
    for (std::size_t axis = 0; axis < 2; ++axis) {
        while ((high[axis] - low[axis]) >> shift[axis] >= strip_count) {
            ++shift[axis];
        }
    }
    const auto strip_of = [&](Index row, std::size_t axis) {
        return static_cast<std::uint8_t>((positions_[row][axis] - low[axis]) >> shift[axis]);
    };

    std::array<std::array<Count, strip_count>, 2> rows_in{};
    for (const Index row : rows) {
        const std::array<std::uint8_t, 2> strips{strip_of(row, 0), strip_of(row, 1)};
        ++rows_in[0][strips[0]];
        ++rows_in[1][strips[1]];
        for (const auto& entry : matrix_.row(row)) {
            Extent extent = extents_[entry.column];
            if (extent.low[0] > extent.high[0]) {
                touched_.push_back(entry.column);
            }
            extents_[entry.column] = {
                {std::min(extent.low[0], strips[0]), std::min(extent.low[1], strips[1])},
                {std::max(extent.high[0], strips[0]), std::max(extent.high[1], strips[1])}};
        }
    }
    std::array<std::array<Count, strip_count>, 2> cut_changes{};
    for (const Index column : touched_) {
        const Extent extent = std::exchange(extents_[column], {});
        for (std::size_t axis = 0; axis < 2; ++axis) {
            ++cut_changes[axis][extent.low[axis]];
            --cut_changes[axis][extent.high[axis]];
        }
    }
    touched_.clear();

    // The sparsest cut: fewest columns for the pairs of rows that it parts. Lopsided cuts are left out so
    // that the tree stays shallow.
    struct Cut {
        Count columns = 1;
        Count pairs = 0;
        std::size_t axis = 0;
        std::size_t last_strip = 0;
    } best;
    const auto size = static_cast<Count>(rows.size());
    for (std::size_t axis = 0; axis < 2; ++axis) {
        Count before = 0;
        Count columns = 1;
        for (std::size_t strip = 0; strip <= (high[axis] - low[axis]) >> shift[axis]; ++strip) {
            before += rows_in[axis][strip];
            columns += cut_changes[axis][strip];
            const Count pairs = before * (size - before);
            if (8 * pairs >= size * size &&
                __int128_t{columns} * best.pairs < __int128_t{best.columns} * pairs) {
                best = {columns, pairs, axis, strip};
            }
        }
    }
    if (best.pairs == 0) {
        std::sort(rows.begin(), rows.end(), [&](Index a, Index b) { return positions_[a] < positions_[b]; });
        return rows.size() / 2;
    }
    const auto middle = std::partition(
        rows.begin(), rows.end(), [&](Index row) { return strip_of(row, best.axis) <= best.last_strip; });
    return static_cast<std::size_t>(middle - rows.begin());
}

}  // namespace tmesh
