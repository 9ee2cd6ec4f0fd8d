// The matrices of a subsystem, over any scalar. Each has the same h:
//   h = rows(M) - rank M = rows(Mmult) - rank Mmult = sum (d + 1 - n(l))+ + m - rank K.
#pragma once

#include <algorithm>
#include <vector>

#include "cofactor/lagrange.hpp"
#include "exact/sparse_matrix.hpp"
#include "support/memory.hpp"

namespace tmesh {

/// Which of Subsystem::conditions are reference nodes: min(n(l), d + 1) on each block, and at each vertex
/// a run of orders from 0. The others are the free parameters alpha, one for each column of K.
using References = std::vector<bool>;

/// The mono-vertices, then the first multi-vertices. Needs at most d + 1 mono-vertices on each block.
References default_references(const Subsystem& system);

/// The mono-vertices, then the multi-vertices nearest to each block's ends, or to its middle.
enum class ReferencePlace { ends, middle };
References references_at(const Subsystem& system, ReferencePlace place);

/// The column of M for each of Subsystem::conditions: cofactors in order of first appearance.
std::vector<Index> cofactor_columns(const Subsystem& system);

/// sum (d + 1 - n(l))+, the part of h that K does not see.
Count vanishable_homology(const Subsystem& system);

/// Rows k = 0..d of each block in turn. Condition i puts the Taylor coefficient of x^k into columns[i].
/// With cofactor_columns() this is M, or M1 on the CNDC; with a column for each condition it is K1.
template <Nodes N>
SparseMatrix<typename N::Scalar> vandermonde_matrix(const Subsystem& system, const N& nodes,
                                                    const std::vector<Index>& columns) {
    using Scalar = typename N::Scalar;
    SparseMatrix<Scalar> matrix(columns.empty() ? 0 : *std::max_element(columns.begin(), columns.end()) + 1);
    for (const Block& block : system.blocks) {
        const std::span<const Condition> conditions = system.conditions_of(block);
        std::vector<Scalar> row(block.size, nodes.integer(1));
        for (int k = 0; k <= block.degree; ++k) {
            // From x^(k-1) to x^k by Pascal's rule; the condition of one order less stands just before.
            for (Index i = block.size; i-- > 0;) {
                const Condition& condition = conditions[i];
                if (condition.order < k) {
                    row[i] = row[i] * nodes.position(condition.line);
                    if (condition.order > 0) {
                        row[i] = row[i] + row[i - 1];
                    }
                }
            }
            for (Index i = 0; i < block.size; ++i) {
                if (conditions[i].order <= k) {
                    matrix.add(columns[block.first + i], row[i]);
                }
            }
            matrix.end_row();
        }
    }
    return matrix;
}

template <Nodes N>
SparseMatrix<typename N::Scalar> conformality_matrix(const Subsystem& system, const N& nodes) {
    return vandermonde_matrix(system, nodes, cofactor_columns(system));
}

/// A block's conditions, sorted by their role.
struct LocalSplit {
    std::vector<Condition> references;
    std::vector<Condition> free;
};

LocalSplit split_block(const Subsystem& system, const Block& block, const References& references);

/// At least the entries of K, or of Mmult, with the default references.
std::size_t lagrange_entries(const Subsystem& system);

template <class Scalar>
void reserve_lagrange_entries(SparseMatrix<Scalar>& matrix, const Subsystem& system) {
    const std::size_t entries = lagrange_entries(system);
    // Room for the transpose too.
    require_memory(entries, 2 * sizeof(typename SparseMatrix<Scalar>::Entry), "the matrix");
    matrix.reserve(entries);
}

/// The transpose of K = K2 Z: a row for each free parameter, block by block, and a column for each
/// multi-vertex. A horizontal block gives its part of Z, and a vertical block the negative.
/// `Stored` lets residues be kept as bare words.
template <Nodes N, class Stored = typename N::Scalar>
SparseMatrix<Stored> transposed_coupling_matrix(const Subsystem& system, const N& nodes,
                                                const References& references) {
    using Scalar = typename N::Scalar;
    SparseMatrix<Stored> matrix(to_index(system.multis.size()));
    reserve_lagrange_entries(matrix, system);
    for (const Block& block : system.blocks) {
        const LocalSplit split = split_block(system, block, references);
        const bool horizontal = block.orientation == Orientation::horizontal;
        LagrangeBasis<N> basis(nodes, split.references);
        for (const Condition& parameter : split.free) {
            for (std::size_t i = 0; i < split.references.size(); ++i) {
                if (!split.references[i].is_mono()) {
                    Scalar value = basis.value(i, parameter);
                    matrix.add(split.references[i].multi,
                               Stored(horizontal ? Scalar(-value) : std::move(value)));
                }
            }
            if (!parameter.is_mono()) {
                matrix.add(parameter.multi, Stored(nodes.integer(horizontal ? 1 : -1)));
            }
            matrix.end_row();
        }
    }
    return matrix;
}

/// K: a row for each multi-vertex, a column for each free parameter.
template <Nodes N>
SparseMatrix<typename N::Scalar> coupling_matrix(const Subsystem& system, const N& nodes,
                                                 const References& references) {
    return transposed_coupling_matrix(system, nodes, references).transposed();
}

/// Mmult: d + 1 - (mono-vertices) rows for each block, and a column for each multi-vertex. A block has a row
/// for each multi-vertex among its references, which must include its mono-vertices; if it has fewer than
/// d + 1 vertices, zero rows follow.
template <Nodes N, class Stored = typename N::Scalar>
SparseMatrix<Stored> multi_vertex_matrix(const Subsystem& system, const N& nodes,
                                         const References& references) {
    SparseMatrix<Stored> matrix(to_index(system.multis.size()));
    reserve_lagrange_entries(matrix, system);
    for (const Block& block : system.blocks) {
        const LocalSplit split = split_block(system, block, references);
        LagrangeBasis<N> basis(nodes, split.references);
        for (std::size_t i = 0; i < block.coefficients(); ++i) {
            if (i >= split.references.size()) {
                matrix.end_row();
            } else if (!split.references[i].is_mono()) {
                matrix.add(split.references[i].multi, Stored(nodes.integer(1)));
                for (const Condition& condition : split.free) {
                    matrix.add(condition.multi, Stored(basis.value(i, condition)));
                }
                matrix.end_row();
            }
        }
    }
    return matrix;
}

}  // namespace tmesh
