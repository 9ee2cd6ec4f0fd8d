// A component's equations as a matrix of formulas, with each row operation written down.
//
// The columns are the values at the reference nodes of the component's Substitution, so its first pivots
// leave the residual matrix, with the same formulas as in the search. It factors, and so belongs in a child
// process.
#pragma once

#include <set>

#include "proof/reduction.hpp"
#include "symbolic/admissible/cone.hpp"
#include "symbolic/locus/minors.hpp"

namespace tmesh {

/// The arguments must outlive it. Everything here throws OutOfBudget beyond the effort.
class FormulaMatrixRows {
public:
    using Row = std::map<Index, Formula>;

    /// Reduces to the residual matrix, or to a part of it.
    FormulaMatrixRows(const CoreComponent& component, const Factoring& factoring, const Cone& cone,
                      const Control& control, const std::optional<LargestMinors::Selection>& part,
                      bool transposed = false);

    [[nodiscard]] const proof::ReductionWriter& writer() const { return writer_; }
    /// The rows that have no pivot yet.
    [[nodiscard]] const std::set<Index>& open() const { return open_; }
    [[nodiscard]] const Row& row(Index i) const { return rows_[i]; }
    [[nodiscard]] Count pivots() const { return std::ssize(writer_.reduction.diagonal); }

    /// Takes pivots that are single terms without zeros. The rank over the rational functions must be `rank`.
    void pivot_on_units(Count rank);
    /// Takes any pivots until there are that many; the other rows are then zero. With `everywhere` it also
    /// proves that the minor has no zero, or else gives false.
    bool pivot_up_to(Count rank, bool everywhere);

    /// The formula as a product, split into the factors with a proof that they have no zero, and the others.
    struct Factors {
        std::vector<Formula> units;
        std::vector<Formula> others;
    };
    Factors split_units(const Formula& formula);

    /// The caller vouches for times * row - the sum of weight * other row = common * result.
    void replace(Index i, const std::vector<Formula>& times, const Row& minus,
                 const std::vector<Formula>& common, Row result);
    void close(Index i, Index column, const std::vector<Formula>& factors);

private:
    struct Pivot {
        Index row;
        Index column;
    };
    struct Solved {
        std::vector<Pivot> pivots;
        std::vector<Index> constraints;
        std::vector<Index> parameters;
    };

    Solved write_rows(const CoreComponent& component);
    void transpose(Solved& solved, Index columns);
    void substitute(const std::vector<Pivot>& pivots);
    void subtract_unit_rows(Index i, const std::vector<Pivot>& pivots, bool known_zero = false);
    [[nodiscard]] Row cleaned(Row row) const;
    [[nodiscard]] std::optional<std::pair<Pivot, bool>> cheapest(bool only_units) const;
    [[nodiscard]] Formula minor_of(const std::vector<Row>& matrix, const std::vector<Pivot>& pivots) const;
    std::vector<Index> numbers_of(const std::vector<Formula>& formulas);

    const Factoring& factoring_;
    const Cone& cone_;
    const Control& control_;
    std::vector<Row> rows_;
    std::set<Index> open_;
    proof::ReductionWriter writer_;
};

}  // namespace tmesh
