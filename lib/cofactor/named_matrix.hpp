// The paper's seven matrices with their labels, over any scalar.
#pragma once

#include <algorithm>
#include <numeric>
#include <optional>
#include <vector>

#include "cofactor/labels.hpp"
#include "cofactor/matrices.hpp"
#include "tmesh/matrix.hpp"

namespace tmesh {

/// All of a named matrix that does not depend on the scalar. The system must outlive it.
class NamedMatrix {
public:
    /// Throws InputError for a choice that does not fit.
    NamedMatrix(const LayerSystem& system, MatrixName name, const std::vector<ReferenceChoice>& choices);

    /// The T l-edges for M, else the CNDC.
    [[nodiscard]] const Subsystem& subsystem() const { return part_; }

    template <Nodes N>
    [[nodiscard]] SparseMatrix<typename N::Scalar> entries(const N& nodes) const {
        if (name_ == MatrixName::k) {
            return coupling_matrix(part_, nodes, references_);
        }
        if (name_ == MatrixName::z) {
            return local_bases(nodes);
        }
        if (name_ == MatrixName::k2) {
            return equalities(nodes);
        }
        if (name_ == MatrixName::m_mult) {
            return multi_vertex_matrix(part_, nodes, references_);
        }
        return vandermonde_matrix(part_, nodes, vandermonde_columns());
    }

    /// write(scalar) gives an entry's std::optional<Value>, and none for zero. The symbols are left empty.
    template <class Value, Nodes N, class Write>
    [[nodiscard]] LabelledMatrix<Value> labelled(const N& nodes, Write write) const {
        const SparseMatrix<typename N::Scalar> matrix = entries(nodes);
        LabelledMatrix<Value> result{name_, row_labels(), column_labels()};
        result.entries.reserve(matrix.entries());
        for (Index row = 0; row < matrix.rows(); ++row) {
            const auto start = static_cast<std::ptrdiff_t>(result.entries.size());
            for (const auto& entry : matrix.row(row)) {
                if (std::optional<Value> value = write(entry.value)) {
                    result.entries.push_back({row, entry.column, std::move(*value)});
                }
            }
            std::sort(result.entries.begin() + start, result.entries.end(),
                      [](const auto& a, const auto& b) { return a.column < b.column; });
        }
        return result;
    }

    [[nodiscard]] std::vector<Label> row_labels() const;
    [[nodiscard]] std::vector<Label> column_labels() const;

private:
    [[nodiscard]] std::vector<Index> vandermonde_columns() const;

    template <Nodes N>
    [[nodiscard]] SparseMatrix<typename N::Scalar> equalities(const N& nodes) const {
        const Index multis = to_index(part_.multis.size());
        SparseMatrix<typename N::Scalar> matrix(2 * multis);
        for (Index multi = 0; multi < multis; ++multi) {
            matrix.add(multi, nodes.integer(1));
            matrix.add(multis + multi, nodes.integer(-1));
            matrix.end_row();
        }
        return matrix;
    }

    /// Each column of K = K2 Z belongs to one block, and so comes from one half of Z.
    template <Nodes N>
    [[nodiscard]] SparseMatrix<typename N::Scalar> local_bases(const N& nodes) const {
        using Scalar = typename N::Scalar;
        const SparseMatrix<Scalar> coupling = transposed_coupling_matrix(part_, nodes, references_);
        SparseMatrix<Scalar> transpose(2 * coupling.columns());
        Index parameter = 0;
        for (const Block& block : part_.blocks) {
            const bool horizontal = block.orientation == Orientation::horizontal;
            for (Index i = block.coefficients(); i < block.size; ++i, ++parameter) {
                for (const auto& [multi, value] : coupling.row(parameter)) {
                    transpose.add(horizontal ? multi : coupling.columns() + multi,
                                  horizontal ? value : Scalar(-value));
                }
                transpose.end_row();
            }
        }
        return transpose.transposed();
    }

    MatrixName name_;
    Labels labels_;
    Subsystem part_;
    References references_;
};

}  // namespace tmesh
