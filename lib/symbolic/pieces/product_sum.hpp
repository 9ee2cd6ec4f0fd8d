// The determinant of a square system without layers, as a signed sum of products of differences.
//
// Laplace's expansion gives each multi-vertex to one of its two blocks, so that each block gets as many as it
// has free coefficients. The term of such an assignment is a product of Vandermonde determinants: one factor
// in x from the horizontal blocks, and one in y. Each difference in it is of two vertices of one block, and
// so is positive.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <vector>

#include "cofactor/subsystem.hpp"
#include "symbolic/formula/formula.hpp"
#include "symbolic/pieces/work.hpp"

namespace tmesh {

/// The factors of all terms on one axis. No difference divides all of them, and a symbol has the same degree
/// in each.
struct AxisProducts {
    std::vector<Difference> differences;
    /// For each term, the exponent of each difference.
    std::vector<std::vector<int>> exponents;
};

/// Up to a factor without admissible zeros, the sum of signs[k] times term k of both axes.
struct ProductSum {
    std::vector<int> signs;
    std::array<AxisProducts, 2> axes;
};

/// Whether each block has at least d + 1 conditions, and at most that many roots.
bool can_be_regular(const Subsystem& square);

/// Whether each multi-vertex has the order 0 on both blocks.
bool has_simple_crossings(const Subsystem& system);

/// For a square system with simple crossings. None if it has more than `most_terms`, or if finding them takes
/// far more steps than that.
std::optional<ProductSum> determinant_terms(const Subsystem& system, const Symbols& symbols,
                                            std::size_t most_terms, Work& work);

}  // namespace tmesh
