// The largest minors of a component's residual matrix that are not identically zero. At admissible
// coordinates the dimension jumps exactly where all of them vanish.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "symbolic/admissible/cone.hpp"
#include "symbolic/formula/laplace.hpp"
#include "symbolic/locus/residual.hpp"

namespace tmesh {

/// A product that is not multiplied out. It stands for a minor up to sign.
using Multiplicands = std::vector<Formula>;

enum class Fidelity : std::uint8_t {
    exact,
    same_zeros,  ///< A long factor that has no admissible zero may be left out.
};

/// The arguments must outlive it. Everything here throws OutOfBudget beyond the effort.
class LargestMinors {
public:
    /// Proves the generic h. The cone must hold the component's symbols.
    LargestMinors(const CoreComponent& component, const Factoring& factoring, const Cone& cone,
                  const Control& control);

    [[nodiscard]] Count generic_homology() const { return generic_homology_; }
    /// Whether K is square and generically regular. Then the only minor is the determinant.
    [[nodiscard]] bool is_regular() const { return regular_; }
    [[nodiscard]] const References& references() const { return residual_.references(); }

    /// Calls visit(minor), short ones first, while it returns true. Some minors may be zero.
    void for_each(const std::function<bool(const Multiplicands&)>& visit,
                  Fidelity fidelity = Fidelity::exact);

    struct Selection {
        std::vector<Index> rows;
        std::vector<Index> columns;
    };

    /// The minor that was visited last, as rows and columns of the whole residual matrix.
    [[nodiscard]] Selection last_minor() const;

private:
    const Formula& entry(Index row, Index column);
    [[nodiscard]] float length(Index row, Index column) const;
    /// Schur complements on entries that cannot vanish, which leave the kernel as it is. Gives the pivots.
    /// `rest` loses their rows and columns.
    Multiplicands pivot_on_units(FormulaRows& matrix, Selection* rest = nullptr) const;
    Multiplicands minor(const Selection& selection, Fidelity fidelity);
    Index prove_rank();

    const Factoring& factoring_;
    const Cone& cone_;
    const Control& control_;
    Residual residual_;
    /// Where every entry was needed: the matrix after pivot_on_units(), which then replaces the residual.
    std::optional<FormulaRows> reduced_;
    /// What the rows and columns in use are in the residual matrix.
    Selection in_use_;
    Selection last_;
    Index rows_;
    Index columns_;
    Index rank_ = 0;
    Count generic_homology_;
    bool regular_;
};

}  // namespace tmesh
