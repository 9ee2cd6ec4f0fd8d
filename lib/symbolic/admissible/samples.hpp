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

/// The like in floating point, as a guide only: a gap for each member, and the point in which each lies that
/// far above all that it must exceed. The trials cycle through widths of the gaps' range.
std::vector<double> rough_gaps(const SymbolOrder& order, std::size_t trial);
std::vector<double> rough_point(const SymbolOrder& order, const std::vector<double>& gaps);

/// Two lopsided points at which a function has different signs, from the trials first..last - 1.
std::optional<std::pair<Point, Point>> find_sign_change(const std::function<int(const Point&)>& sign_at,
                                                        const SymbolOrder& order, std::size_t first,
                                                        std::size_t last);

/// A cone that holds these symbols; on a small mesh all symbols, which keeps the whole witness simple.
Cone search_cone(const SymbolOrder& whole, const std::vector<Index>& symbols);

}  // namespace tmesh
