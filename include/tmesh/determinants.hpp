// det K as a factored formula, and the conditions under which the dimension jumps.
// A formula is a string in integers, symbols and `+ - * / ^ ( )`; a polynomial has no `/`.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "tmesh/control.hpp"
#include "tmesh/label.hpp"
#include "tmesh/spline_space.hpp"
#include "tmesh/symbol_options.hpp"
#include "tmesh/witness.hpp"

namespace tmesh {

struct Equation {
    std::string left;
    std::string right;
};

/// The dimension jumps where the polynomial is zero.
struct InstabilityCondition {
    /// Irreducible over Q; a sum of products of differences unless symbols are fixed.
    std::string polynomial;
    /// The same condition, where it says that a cross-ratio in x equals one in y.
    std::optional<Equation> cross_ratios{};
    /// Set if it was proved to have no zero at admissible coordinates.
    bool never_zero = false;
};

/// One component of the core: the CNDC without its vanishable edges. Once it is finished, K falls below its
/// generic rank at exactly those admissible coordinates where a condition is zero or all generators are.
struct ComponentDeterminant {
    std::vector<Label> edges{};
    Count rows = 0;  ///< Of K.
    Count columns = 0;
    /// None until it is proved.
    std::optional<Count> generic_rank{};
    /// For a square K, with the reference nodes that exact_matrix() takes by default. "0" if it is
    /// identically zero.
    std::optional<std::string> determinant{};
    /// The factors that all largest minors share, except differences that cannot vanish.
    std::vector<InstabilityCondition> conditions{};
    /// Polynomials without a common factor, or none if the conditions say all.
    std::vector<std::string> generators{};
    /// Why the work stopped short; empty if it did not. What is filled in is still proved.
    std::string unfinished{};
};

struct Jump {
    AlgebraicNumber value;
    Count dimension = 0;
};

/// The dimension as a function of the only free symbol.
struct DimensionProfile {
    std::string symbol;
    /// The open interval of its admissible values; an end that is missing is infinite.
    std::optional<Rational> low{};
    std::optional<Rational> high{};
    /// Everywhere in it but at the jumps.
    Count generic_dimension = 0;
    /// All of them, by increasing value.
    std::vector<Jump> jumps{};
};

struct Determinants {
    /// Every symbol, fixed ones too, with its value in the mesh.
    std::vector<NamedCoordinate> symbols{};
    /// The names of the free ones; empty if all are.
    std::vector<std::string> free{};
    std::vector<ComponentDeterminant> components{};
    /// With exactly one free symbol, unless the work stopped short of it.
    std::optional<DimensionProfile> profile{};

    [[nodiscard]] bool finished() const;
};

/// Past the deadline, or for a formula that grows too large, it gives what is known so far. The algebra runs
/// in a child process, so that no failure in it reaches the caller. Throws InputError for a free symbol that
/// the mesh lacks, and Cancelled.
Determinants determinants(const SplineSpace& space, const SymbolOptions& options = {},
                          const Control& control = {});

/// The value of a formula; none where it divides by zero.
/// Throws InputError if it is not a formula in these symbols, or is larger than 10^8 names and digits.
std::optional<Rational> evaluate_formula(std::string_view formula, std::span<const NamedCoordinate> symbols);

}  // namespace tmesh
