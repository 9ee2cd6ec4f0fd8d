// The integer types of the whole library.
#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>

namespace tmesh {

/// A position in a table: of knots, lines, vertices, cells, rows or columns. Counted from 0.
using Index = std::uint32_t;

/// A dimension, a rank or a term of a dimension formula. Some terms are negative.
using Count = std::int64_t;

/// Stands where there is no such position.
inline constexpr Index no_index = std::numeric_limits<Index>::max();

/// The same number as an Index. Throws OutOfBudget when it does not fit.
Index to_index(std::size_t size);

}  // namespace tmesh
