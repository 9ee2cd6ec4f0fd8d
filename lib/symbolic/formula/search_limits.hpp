// Every limit of the symbolic search. They count work and not time, so that a run takes the same course on
// every machine. None can change a proved answer; a higher one may decide more.
#pragma once

#include <array>
#include <cstddef>

namespace tmesh {

/// What one piece of symbolic work may grow to before it throws OutOfBudget.
struct Effort {
    std::size_t products;   ///< Terms of a formula.
    std::size_t monomials;  ///< Terms of an expanded polynomial.

    void require_products(std::size_t count) const;
    void require_monomials(std::size_t count) const;
};

/// Enough for short formulas, and used up within a tenth of a second.
inline constexpr Effort least_effort{200, 5'000};
/// For a first pass, so that a hard component does not hold up the easy ones.
inline constexpr Effort slight_effort{2'000, 50'000};
/// About what the memory of the child process holds.
inline constexpr Effort full_effort{200'000, 10'000'000};

/// What peeling by pieces may spend on one component.
struct PieceEffort {
    std::size_t beam;    ///< Sets of blocks that the search keeps at each size.
    std::size_t blocks;  ///< Of one piece.
    std::size_t minors;  ///< Tried on a piece that has crossings to spare.
    std::size_t terms;   ///< Of one determinant.
    std::size_t seeds;   ///< Tried for a rigid part.
    bool commits;        ///< Whether it takes steps that may hinder a later search.
    std::size_t work;    ///< In units of about a nanosecond.
};

/// Nearly all pieces of refined meshes are cycles of four edges, and there may be thousands of components.
inline constexpr PieceEffort slight_piece_effort{32, 8, 4, 100, 1, false, 30'000'000};
/// Enough for most tangles and weaves.
inline constexpr PieceEffort medium_piece_effort{500, 16, 12, 1'000, 8, true, 2'000'000'000};
/// The last resort.
inline constexpr PieceEffort full_piece_effort{4'000, 24, 48, 10'000, 24, true, 30'000'000'000};

/// How hard a number is guessed at. The bits must be several times its degree times the bits of its
/// coefficients.
struct GuessEffort {
    unsigned bits;
    std::size_t degree;
    /// Whether it combines coordinates if none generates the others.
    bool combines = true;
};

/// For a simpler witness than the one that is known.
inline constexpr GuessEffort simpler_guess{1'000, 2, false};
inline constexpr GuessEffort short_guess{1'800, 3};
inline constexpr GuessEffort deep_guess{4'000, 8};
/// For a number that generates several coordinates. It is tried only once each of them is recognised.
inline constexpr GuessEffort primitive_guess{10'000, 8};

namespace search_limits {

// Formulas.

/// Terms of one product. Hermite's entries grow exponentially, inside builders that know no effort.
inline constexpr std::size_t longest_product = 1'000'000;
/// Named values of `det --steps` on one component. They take about 200 bytes each.
inline constexpr std::size_t steps = 2'000'000;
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
/// With no more multi-vertices, the formulas of a whole component are usually quick.
inline constexpr std::size_t small_component_multis = 16;
/// With no more, they are still worth the least effort before any other method.
inline constexpr std::size_t quick_formula_multis = 80;
/// With no more, `det` treats a component whole, and also lists the factors that have no admissible zero.
inline constexpr std::size_t whole_formula_multis = 20;
/// Once the verdict is known, a component with more blocks is not worth the wait for its generic rank.
inline constexpr std::size_t afterthought_blocks = 40;
/// Nor is one with more multi-vertices worth the wait for a rational witness, if it has an irrational one.
inline constexpr std::size_t rational_afterthought_multis = 32;
/// In a core with more components, only a single one is worth the slower stages after the verdict.
inline constexpr std::size_t afterthought_components = 1'000;

// Pieces.

/// Orders of the symbols of one axis of a piece, and sets of ties in each. Most pieces allow only one.
inline constexpr std::size_t charts = 64;
/// Samples of a determinant before it is expanded. An expansion costs far more than all of them.
inline constexpr std::size_t piece_samples = 200;
/// The expansion of a piece with up to so many blocks costs less than starting the search again.
inline constexpr std::size_t cheap_piece_blocks = 6;
/// Steps of the search for a grid at one corner. The nearest lines come first, and they nearly always serve.
inline constexpr std::size_t grid_steps = 5'000;
/// Symbols that are sent to infinity in turn. Each gives other coefficients, which may have one sign.
inline constexpr std::size_t infinities = 3;
/// Choices of the two symbols at infinity that an elimination in the gaps tries.
inline constexpr std::size_t elimination_charts = 8;
/// Pairs of orders, one on each axis. Each takes an elimination of its own.
inline constexpr std::size_t elimination_orders = 36;
/// Terms of the dropped factors by which such an elimination multiplies a minor again, and their highest
/// power. Short factors are those that help.
inline constexpr std::size_t multiplier_terms = 12;
inline constexpr std::size_t multiplier_power = 6;
/// Terms of an entry in the gaps. One product of two such cannot be interrupted.
inline constexpr std::size_t gap_terms = 100'000;
/// Work for the elimination of a whole component, at the two later levels.
inline constexpr std::array<std::size_t, 2> elimination_work{4'000'000'000, 20'000'000'000};
/// A component with more cofactors has no chance in it.
inline constexpr std::size_t elimination_cofactors = 400;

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
/// Numerical starts up to the end of each level, on a tiny component. A larger one gets as many as take as
/// long.
inline constexpr std::array<std::size_t, 3> numerical_starts{60, 600, 3'000};
/// Steps from one numerical start. Where it converges at all, it takes about eight.
inline constexpr std::size_t newton_steps = 20;
/// A step takes cubic time. A component with more multi-vertices gets no numerical search.
inline constexpr std::size_t numerical_multis = 600;
/// Numerical jumps that one stage tries to make exact. If these fail, more of the same kind rarely succeed.
inline constexpr std::size_t rough_jumps = 6;
/// Roundings of one numerical jump, and how many of them get the deep guess. The degree of the coordinates
/// depends much on which symbols stay free, so many cheap guesses do better than a few deep ones.
inline constexpr std::size_t roundings = 14;
inline constexpr std::size_t deep_roundings = 2;
/// The most integers that the shortest gap is stretched to before it is rounded.
inline constexpr double finest_rounding = 1'000;
/// Work for all changes of sign in one component, where the effort for its pieces allows as much.
inline constexpr std::size_t sign_search_work = 300'000'000;
/// Work for the exact signs of one piece. Those of a whole K get far more, since its zeros are sure jumps,
/// and some need gaps in a ratio of thousands.
inline constexpr std::size_t piece_sample_work = 200'000;
/// Starts and steps of a descent towards the other sign, in floating point. A short sum gets fewer starts.
inline constexpr std::size_t descent_starts = 12;
inline constexpr std::size_t descent_steps = 100;
/// The largest K whose exact determinant is quick enough for that.
inline constexpr std::size_t sampled_order = 64;
/// An irrational value is given to at least this many decimals.
inline constexpr unsigned root_decimals = 9;

}  // namespace search_limits
}  // namespace tmesh
