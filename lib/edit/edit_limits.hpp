// The limits of stabilize(). As in symbolic/formula/search_limits.hpp, they count work and change no proof.
#pragma once

#include <cstddef>

namespace tmesh::edit_limits {

/// Of the cheapest edges to pin, so many are compared by what they take with them. Each costs one peeling.
inline constexpr std::size_t compared_pins = 40;
/// A large component gets one pin for so many blocks at once, or the plan would take quadratic time.
inline constexpr std::size_t blocks_per_pin = 400;
/// A larger part is taken to be open, without a look at its bounds and pieces.
inline constexpr std::size_t examined_blocks = 2'000;
/// With at most so many open blocks in all, the given mesh gets a longer search: it may be stable as it is.
inline constexpr std::size_t searched_blocks = 400;
/// With at most so many, it gets the whole search of stability(), which then takes seconds.
inline constexpr std::size_t deeply_searched_blocks = 12;
/// The vertices of all meshes that one search for fewer extensions builds.
inline constexpr std::size_t trial_vertices = 1'000'000;
/// The open blocks of all those meshes, on which their pieces spend the time.
inline constexpr std::size_t trial_blocks = 4'000;
/// In a larger mesh, only the components with at most so many blocks get that search, each in a window.
inline constexpr std::size_t small_mesh_vertices = 5'000;
inline constexpr std::size_t window_blocks = 12;
inline constexpr std::size_t windows = 100;

}  // namespace tmesh::edit_limits
