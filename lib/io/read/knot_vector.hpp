// The knots of a dyadic hierarchy on one axis.
#pragma once

#include <unordered_map>
#include <vector>

#include "io/read/sketch.hpp"

namespace tmesh::reading {

/// The knots of a B-spline, as indices of distinct knots.
using Window = std::vector<Count>;

/// Level k halves each span k times. Indices count from the start of the domain, and are negative before it.
struct KnotVector {
    int degree;
    std::vector<Number> distinct{};
    std::vector<int> multiplicities{};
    /// How many distinct knots lie before the domain, and after it. None if it is clamped.
    Count before = 0;
    Count after = 0;
    /// Of the knots that halving adds.
    int new_multiplicity = 1;
    /// Those that were made, by their index on the deepest level that is allowed.
    std::unordered_map<Count, Number> made{};

    /// Of the domain.
    [[nodiscard]] Count spans(int level) const {
        return (std::ssize(distinct) - 1 - before - after) << level;
    }
    [[nodiscard]] int multiplicity(int level, Count index) const;
    /// Those of the B-splines whose first cell in the domain starts at this knot.
    [[nodiscard]] std::vector<Window> windows(int level, Count index) const;
    /// The cells of the domain on which a B-spline lives, from the first to before the second.
    [[nodiscard]] std::pair<Count, Count> support(int level, const Window& window) const {
        return {std::max<Count>(window.front(), 0), std::min(window.back(), spans(level))};
    }

    Number knot(Sketch& sketch, int level, Count index);
    std::vector<Rational> values(Sketch& sketch, int level, const Window& window);
};

}  // namespace tmesh::reading
