// The conformality conditions on a subset of the cofactors, all others being zero.
#pragma once

#include <array>
#include <span>
#include <vector>

#include "basis/cofactor_table.hpp"
#include "rank/modular/dissection.hpp"

namespace tmesh {

/// The knots of both axes in some field.
template <class Scalar>
struct KnotValues {
    Scalar one;
    std::array<std::span<const Scalar>, 2> axes;

    [[nodiscard]] const Scalar& at(const Vertex& vertex, Axis axis) const {
        return axes[static_cast<std::size_t>(axis)][vertex.knot(axis)];
    }
};

/// Owns the residues of a mesh's knots. Throws UnluckyPrime.
class KnotResidues {
public:
    KnotResidues(const Mesh& mesh, const PrimeField& field);

    [[nodiscard]] KnotValues<Residue> values() const { return {one_, {x_, y_}}; }

private:
    Residue one_;
    std::vector<Residue> x_;
    std::vector<Residue> y_;
};

/// The conditions alone allow a polynomial in each hole.
enum class HolePolynomials { allowed, zero };

/// The equations: the moments along each layer in turn, then those of the polynomial in each hole.
class LocalSystem {
public:
    /// The cofactors increase, and must outlive it.
    LocalSystem(const CofactorTable& table, std::span<const Index> cofactors, HolePolynomials holes);

    /// A row for each cofactor, and a column for each equation.
    [[nodiscard]] SparseMatrix<Rational> transposed_matrix() const;
    [[nodiscard]] ModularMatrix transposed_matrix(const KnotResidues& knots) const;

    [[nodiscard]] Index first_equation(Index layer) const;
    [[nodiscard]] RowPositions equation_positions() const;

private:
    template <class Scalar>
    [[nodiscard]] SparseMatrix<Scalar> build(const KnotValues<Scalar>& knots) const;

    const CofactorTable& table_;
    std::span<const Index> cofactors_;
    std::vector<Index> layers_;
    std::vector<Index> first_equations_;  ///< Of each layer, then of the first hole.
    std::vector<Index> hole_corners_;
    Index per_hole_;
};

}  // namespace tmesh
