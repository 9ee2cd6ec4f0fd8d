// Every limit of the symbolic search. They count work and not time, so that a run takes the same course on
// every machine. None can change a proved answer; a higher one may decide more.
#pragma once

#include <cstddef>

namespace tmesh {

/// What one piece of symbolic work may grow to before it throws OutOfBudget.
struct Effort {
    std::size_t products;   ///< Terms of a formula.
    std::size_t monomials;  ///< Terms of an expanded polynomial.

    void require_products(std::size_t count) const;
    void require_monomials(std::size_t count) const;
};

/// For a first pass, so that a hard component does not hold up the easy ones.
inline constexpr Effort slight_effort{2'000, 50'000};
/// About what the memory of the child process holds.
inline constexpr Effort full_effort{200'000, 10'000'000};

namespace search_limits {

// Formulas.

/// Terms of one product. Hermite's entries grow exponentially, inside builders that know no effort.
inline constexpr std::size_t longest_product = 1'000'000;
/// Members of a Cone, which takes quadratic space.
inline constexpr std::size_t cone_symbols = 2'000;
/// Largest minors of one matrix. Their number is a product of two binomial coefficients.
inline constexpr std::size_t minors = 5'000;
/// Steps of the search for an ordering, for each block. One unit less of defect saves a whole column.
inline constexpr std::size_t ordering_steps = 2'000;
/// First steps that an elimination tries. They are sorted by cost, and a late one rarely finishes.
inline constexpr std::size_t elimination_attempts = 16;
/// Samples that look for a change of sign, which spares a hopeless expansion.
inline constexpr std::size_t sign_samples = 32;
/// Once the verdict is known, a component with more blocks is not worth the wait for its generic rank.
inline constexpr std::size_t afterthought_blocks = 40;

// Witnesses.

/// On a mesh with no more symbols, all of them move together, which keeps the whole witness simple.
inline constexpr std::size_t small_mesh_symbols = 100;
/// The first simple points are even: packed to one side, to the other, and symmetrically.
inline constexpr std::size_t even_spacings = 3;
/// Simple points compared for the witness of generic dimension, and tried against a typed condition.
inline constexpr std::size_t simple_points = 16;
/// A point costs one rank and a line costs one for each symbol, so each line comes with this many points.
inline constexpr std::size_t points_per_line = 16;
/// The long search starts from this many points, divided by the component's blocks.
inline constexpr std::size_t long_search_blocks = 400;
/// Lines through the zeros of a formula: this number divided by its terms, within the next two.
inline constexpr std::size_t line_search_terms = 200;
inline constexpr std::size_t fewest_lines = 4;
inline constexpr std::size_t most_lines = 60;
/// Samples for a change of sign that cost about as much as one line.
inline constexpr std::size_t samples_per_line = 64;
/// Powers of ten that are tried as a scale or as a denominator. A longer witness is hard to read.
inline constexpr std::size_t decades = 12;
/// An irrational value is given to at least this many decimals.
inline constexpr unsigned root_decimals = 9;

}  // namespace search_limits
}  // namespace tmesh
