// Admissible coordinates that show something about a mesh.
#pragma once

#include <string>
#include <vector>

#include "tmesh/mesh.hpp"

namespace tmesh {

/// A real root of an irreducible polynomial. It is rational if low == high, and otherwise the only root
/// between them.
struct AlgebraicNumber {
    std::string minimal_polynomial;  ///< In the symbol that takes this value, with integer coefficients.
    Rational low;
    Rational high;

    [[nodiscard]] bool is_rational() const { return low == high; }
};

/// A mesh of the same topology and multiplicities, without names.
struct Witness {
    Mesh mesh;
    /// Proved by dimension(), at the degree and smoothness in question.
    Count dimension = 0;
    /// Where each symbol of the original mesh lies in it.
    std::vector<NamedCoordinate> coordinates{};
};

/// A coordinate that follows from the irrational one of its witness.
struct DependentCoordinate {
    std::string symbol;
    std::string formula;  ///< A polynomial in that symbol, with rational coefficients.
    Rational low;         ///< Bounds on its value.
    Rational high;
};

/// What stands in for a Witness when no rational one is found.
struct IrrationalWitness {
    /// Admissible as they are, and with `symbol` anywhere from value.low to value.high.
    std::vector<NamedCoordinate> coordinates;
    std::string symbol;
    AlgebraicNumber value;
    /// Where one irrational coordinate does not suffice. These symbols too lie elsewhere than in
    /// `coordinates`.
    std::vector<DependentCoordinate> dependent{};
};

}  // namespace tmesh
