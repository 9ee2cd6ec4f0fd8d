// Admissible points to try, the same in every run. They guide searches and prove nothing by their number.
#pragma once

#include <optional>
#include <utility>

#include "symbolic/admissible/cone.hpp"

namespace tmesh {

/// Packed to the one side, to the other and symmetrically; then with small random gaps that slowly grow.
Point simple_point(const SymbolOrder& order, std::size_t trial);

/// The positions in the mesh.
Point given_point(const SymbolOrder& order);

/// The numbers of the knots.
Point even_point(const SymbolOrder& order);

/// The largest value once the point is in integers: less is simpler.
Rational height(const SymbolOrder& order, const Point& point);

/// Its gaps span ever more orders of magnitude, since some things show only near the walls of the cone.
Point lopsided_point(const SymbolOrder& order, std::size_t trial);

/// Two lopsided points at which a polynomial in members has different signs, from the trials first..last - 1.
std::optional<std::pair<Point, Point>> find_sign_change(const Formula& polynomial, const SymbolOrder& order,
                                                        std::size_t first, std::size_t last);

/// A cone that holds these symbols; on a small mesh all symbols, which keeps the whole witness simple.
Cone search_cone(const SymbolOrder& whole, const std::vector<Index>& symbols);

}  // namespace tmesh
