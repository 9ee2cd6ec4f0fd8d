// The residual matrix of a component: the constraints of its best ordering's Substitution, in the parameters.
// Its kernel is h at all admissible coordinates. An entry is a sum over the paths from a parameter to a
// constraint, of products of Lagrange values.
#pragma once

#include <map>
#include <vector>

#include "symbolic/formula/factoring.hpp"
#include "symbolic/locus/core.hpp"
#include "symbolic/locus/substitution.hpp"

namespace tmesh {

/// Entries are worked out on demand. The arguments must outlive it.
class Residual {
public:
    Residual(const CoreComponent& component, const Factoring& factoring, const Control& control);

    [[nodiscard]] Index rows() const { return static_cast<Index>(solved_.constraints.size()); }
    [[nodiscard]] Index columns() const { return static_cast<Index>(solved_.parameters.size()); }
    [[nodiscard]] const References& references() const { return solved_.references; }

    /// About the number of terms of an entry before anything cancels. Zero only for an entry that is zero.
    [[nodiscard]] float paths(Index row, Index column) const {
        return paths_[solved_.constraints[row]][column];
    }

    /// Throws OutOfBudget beyond the effort.
    const Formula& entry(Index row, Index column) { return value(solved_.constraints[row], column); }

private:
    void count_paths();
    const Formula& value(Index rule, Index column);

    const Factoring& factoring_;
    const Control& control_;
    Substitution<FormulaNodes> solved_;
    std::vector<std::vector<float>> paths_;
    std::map<std::pair<Index, Index>, Formula> values_;
};

/// The product over the blocks of the Vandermonde determinants of their reference nodes, up to sign.
/// For a square system, this times the determinant of K is the same for all references.
Formula reference_volume(const Subsystem& system, const References& references, const Symbols& symbols);

}  // namespace tmesh
