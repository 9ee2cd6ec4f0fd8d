// The h of a component with holes, from one polynomial for each hole.
#pragma once

#include <optional>

#include "cofactor/lagrange.hpp"
#include "rank/modular/dissection.hpp"
#include "tmesh/control.hpp"

namespace tmesh {

/// Equations among the values of polynomials on lines. It has the interface of ComponentMatrix.
struct BodySystem {
    /// A line with more than d + 1 values. In each, `multi` is the unknown, or no_index for zero.
    struct Line {
        Index coefficients;
        std::vector<Condition> values;
    };

    Count offset = 0;
    std::vector<Line> lines{};
    RowPositions unknowns{};
    RowPositions equations{};

    /// The first d + 1 values on a line give the others.
    template <class Stored, Nodes N>
    [[nodiscard]] SparseMatrix<Stored> over(const N& nodes) const {
        SparseMatrix<Stored> matrix(to_index(unknowns.size()));
        for (const auto& [coefficients, values] : lines) {
            LagrangeBasis<N> basis(nodes, std::span(values).first(coefficients));
            for (const Condition& value : std::span(values).subspan(coefficients)) {
                for (Index i = 0; i < coefficients; ++i) {
                    if (!values[i].is_mono()) {
                        matrix.add(values[i].multi, Stored(basis.value(i, value)));
                    }
                }
                if (!value.is_mono()) {
                    matrix.add(value.multi, Stored(nodes.integer(-1)));
                }
                matrix.end_row();
            }
        }
        return is_wide() ? matrix.transposed() : std::move(matrix);
    }

    [[nodiscard]] Count homology(Index rank) const { return offset - rank; }
    [[nodiscard]] RowPositions row_positions(const Mesh& /*mesh*/) const {
        return is_wide() ? unknowns : equations;
    }
    [[nodiscard]] bool is_wide() const { return unknowns.size() > equations.size(); }
};

/// For a component of the core; Lemma 16 in docs/proofs.md. None if it has no layer of the highest order.
std::optional<BodySystem> system_by_bodies(const SplineSpace& space, const Subsystem& component,
                                           const Control& control);

}  // namespace tmesh
