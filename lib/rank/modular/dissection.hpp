// Nested dissection: splits rows so that few columns have entries on both sides.
#pragma once

#include <array>
#include <span>
#include <vector>

#include "exact/prime_field.hpp"
#include "exact/sparse_matrix.hpp"

namespace tmesh {

using ModularMatrix = SparseMatrix<Word>;

/// A place in the plane for each row. Rows that share columns should lie near one another; if they do not,
/// only speed suffers.
using RowPosition = std::array<Index, 2>;
using RowPositions = std::vector<RowPosition>;

/// For a matrix without geometry: breadth-first distances from two rows that lie far out.
RowPositions positions_from_pattern(const ModularMatrix& matrix);

/// Holds scratch space, so each thread needs its own.
class Bisector {
public:
    Bisector(const ModularMatrix& matrix, std::span<const RowPosition> positions)
        : matrix_(matrix), positions_(positions), extents_(matrix.columns()) {}

    /// Reorders at least two rows into two parts that are not empty, and returns the size of the first.
    std::size_t split(std::span<Index> rows);

private:
    /// The strips, on each axis, between which a column has entries.
    struct Extent {
        std::array<std::uint8_t, 2> low{255, 255};
        std::array<std::uint8_t, 2> high{0, 0};
    };

    const ModularMatrix& matrix_;
    std::span<const RowPosition> positions_;
    std::vector<Extent> extents_;
    std::vector<Index> touched_;
};

}  // namespace tmesh
