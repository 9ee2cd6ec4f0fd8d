// The matrices of Huang and Chen's paper, with labelled rows and columns.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "tmesh/control.hpp"
#include "tmesh/label.hpp"
#include "tmesh/spline_space.hpp"

namespace tmesh {

/// With multiplicities or holes, read "layer" for "edge" and "cofactor" for "vertex".
enum class MatrixName {
    m,       ///< Rows: the powers 0..d on each T l-edge. Columns: the vertices on those edges.
    m1,      ///< The same for the CNDC.
    m_mult,  ///< M1 with its mono-vertices eliminated. Columns: the multi-vertices.
    k1,      ///< M1 with a column for each edge through a vertex, and so block diagonal.
    k2,      ///< (I, -I): a multi-vertex's horizontal cofactor minus its vertical one.
    z,       ///< The 2m decoupled cofactors in terms of the free parameters of ker K1.
    k,       ///< K2 Z.
};

/// M, M1, Mmult, K1, K2, Z or K.
std::string_view to_string(MatrixName name);

/// The reference nodes I_0 of one edge of the CNDC, on which Z, K and Mmult depend; their ranks do not.
/// An edge without a choice takes its mono-vertices and then its lowest multi-vertices.
struct ReferenceChoice {
    /// Its label, or the name of its position if no other edge of the CNDC has that.
    std::string edge;
    /// min(n(l), d + 1) of its vertices, each by the name or the value of its coordinate along the edge, or
    /// by its label. A vertex with several cofactors may be repeated. Mmult needs all mono-vertices here.
    std::vector<std::string> nodes;
};

/// Reads `EDGE=NODE,NODE,...`. Throws InputError.
ReferenceChoice parse_reference_choice(std::string_view text);

template <class Value>
struct LabelledMatrix {
    struct Entry {
        Index row;
        Index column;
        Value value;
    };

    MatrixName name = MatrixName::k;
    std::vector<Label> rows{};
    std::vector<Label> columns{};
    /// The nonzero entries, sorted by row and then by column.
    std::vector<Entry> entries{};
    /// The symbols that the entries may use, with their values in the mesh.
    std::vector<NamedCoordinate> symbols{};

    [[nodiscard]] std::vector<std::string> symbol_names() const {
        std::vector<std::string> names;
        names.reserve(symbols.size());
        for (const NamedCoordinate& symbol : symbols) {
            names.push_back(symbol.name);
        }
        return names;
    }
};

using ExactMatrix = LabelledMatrix<Rational>;

/// Each entry is an expression in integers, the matrix's symbols and `+ - * / ^ ( )`.
using FormulaMatrix = LabelledMatrix<std::string>;

/// Edges come in the order of Mesh::lines(), and vertices in the order in which the edges meet them.
/// Throws InputError for a choice that does not fit, and OutOfBudget for a matrix that memory cannot hold.
ExactMatrix exact_matrix(const SplineSpace& space, MatrixName name,
                         const std::vector<ReferenceChoice>& choices = {}, const Control& control = {});

/// The same matrix with its entries written as `p/q`.
FormulaMatrix as_formulas(const ExactMatrix& matrix);

/// Proved over Q.
Count rank(const ExactMatrix& matrix, const Control& control = {});

/// None unless the matrix is square, of order at most 64, and of at most 100,000 digits in all.
std::optional<Rational> determinant(const ExactMatrix& matrix);

/// Each row times the least common multiple of its denominators, for programs that read only integers.
ExactMatrix with_integer_rows(ExactMatrix matrix);

}  // namespace tmesh
