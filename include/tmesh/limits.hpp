// What the library refuses. Each limit is checked before the memory for it is taken.
#pragma once

#include <cstddef>

namespace tmesh::limits {

/// Largest degree in either direction.
inline constexpr int degree = 64;

/// Most digits in a written number; an exponent e counts as |e| digits.
inline constexpr std::size_t digits = 20'000;

/// Most vertices in a mesh.
inline constexpr std::size_t vertices = 50'000'000;

/// Most segments given for one mesh; a box counts as four.
inline constexpr std::size_t segments = 50'000'000;

/// Most boxes into which the walls of a volume cut the box around it: its cells, and a few more.
inline constexpr std::size_t volume_boxes = 5'000'000;

/// Most cofactors of a space. A vertex has the product of its two lines' multiplicities.
inline constexpr std::size_t cofactors = 200'000'000;

}  // namespace tmesh::limits
