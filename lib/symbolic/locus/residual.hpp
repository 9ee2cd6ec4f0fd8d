// What is left of a component's system once the blocks are solved in the order of its best ordering.
//
// A block takes its reference nodes first among the vertices whose values are known. If they are too few, the
// values at further vertices become parameters; each known vertex beyond them is a constraint. So the
// residual matrix has as many columns as the ordering has defect, and its kernel is h at all admissible
// coordinates. An entry is a sum over the paths from a parameter to a constraint, of products of Lagrange
// values.
#pragma once

#include <map>
#include <vector>

#include "cofactor/matrices.hpp"
#include "symbolic/formula/factoring.hpp"
#include "symbolic/locus/core.hpp"

namespace tmesh {

/// Entries are worked out on demand. The arguments must outlive it.
class Residual {
public:
    Residual(const CoreComponent& component, const Factoring& factoring, const Control& control);

    [[nodiscard]] Index rows() const { return static_cast<Index>(constraints_.size()); }
    [[nodiscard]] Index columns() const { return static_cast<Index>(parameters_.size()); }
    [[nodiscard]] const References& references() const { return references_; }

    /// About the number of terms of an entry before anything cancels. Zero only for an entry that is zero.
    [[nodiscard]] float paths(Index row, Index column) const { return paths_[constraints_[row]][column]; }

    /// Throws OutOfBudget beyond the effort.
    const Formula& entry(Index row, Index column) { return value(constraints_[row], column); }

private:
    void solve_block(const Subsystem& system, const Block& block, std::vector<Index>& rule_of_multi);
    void count_paths();
    const Formula& value(Index rule, Index column);

    const Factoring& factoring_;
    const Control& control_;
    References references_;
    /// Each row combines the values of earlier rows; that of a parameter is empty.
    SparseMatrix<Formula> rules_;
    std::vector<Index> parameters_;
    std::vector<Index> constraints_;
    std::vector<std::vector<float>> paths_;
    std::map<std::pair<Index, Index>, Formula> values_;
};

/// The product over the blocks of the Vandermonde determinants of their reference nodes, up to sign.
/// For a square system, this times the determinant of K is the same for all references.
Formula reference_volume(const Subsystem& system, const References& references, const Symbols& symbols);

}  // namespace tmesh
