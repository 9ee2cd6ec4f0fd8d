// The admissible coordinates: those under which the vertices of every line keep their order.
#pragma once

#include <functional>
#include <span>
#include <vector>

#include "exact/univariate.hpp"
#include "symbolic/formula/formula.hpp"

namespace tmesh {

/// A value for each member of an order, in the order of members().
using Point = std::vector<Rational>;

/// Inequalities among some symbols, each of which says that an earlier symbol is less than a later one.
class SymbolOrder {
public:
    /// All symbols, ordered as the neighbours on each line are. The symbols must outlive it.
    explicit SymbolOrder(const Symbols& symbols);

    [[nodiscard]] const Symbols& symbols() const { return *symbols_; }
    /// Increasing.
    [[nodiscard]] std::span<const Index> members() const { return members_; }
    /// Where a member stands in members().
    [[nodiscard]] Index place(Index symbol) const;
    /// The point must outlive the result.
    [[nodiscard]] Placement placement(const Point& point) const;

    /// Admissible integers: each member lies a positive gap() above all that it must exceed.
    [[nodiscard]] Point stacked_up(const std::function<Count()>& gap) const;
    /// The same from the top down.
    [[nodiscard]] Point stacked_down(const std::function<Count()>& gap) const;

    [[nodiscard]] bool admits(const Point& point) const;

    /// Where one member may move while the others stay.
    [[nodiscard]] OpenInterval interval_of(const Point& point, Index symbol) const;

    /// For each member, all values that it takes at admissible points with the fixed members at their values.
    /// The other free members give way, so this can be wider than interval_of().
    [[nodiscard]] std::vector<OpenInterval> ranges() const;

    /// An admissible point that agrees with one of an order on fewer symbols. The others keep gap() where
    /// they can.
    [[nodiscard]] Point extended(
        const SymbolOrder& part, const Point& point,
        const std::function<Count()>& gap = [] { return 1; }) const;

    /// Moves and stretches each axis so that its values are coprime integers from 0. No dimension changes.
    [[nodiscard]] Point in_integers(Point point) const;

    /// The places of members that the one at `place` must exceed, increasing.
    [[nodiscard]] std::span<const Index> predecessors(Index place) const { return predecessors_[place]; }

protected:
    SymbolOrder(const Symbols& symbols, std::vector<Index> members,
                std::vector<std::vector<Index>> predecessors)
        : symbols_(&symbols), members_(std::move(members)), predecessors_(std::move(predecessors)) {}

private:
    const Symbols* symbols_;
    std::vector<Index> members_;
    std::vector<std::vector<Index>> predecessors_;
};

/// What the order of all symbols implies for a few of them: predecessors() lists every consequence.
class Cone : public SymbolOrder {
public:
    /// The members increase. Throws OutOfBudget beyond search_limits::cone_symbols.
    Cone(const SymbolOrder& whole, const std::vector<Index>& members);

    [[nodiscard]] bool precedes(Index low, Index high) const;

    /// 1 or -1 if the term has that sign at every admissible point with the fixed symbols at their values;
    /// else 0. Its symbols must be members or fixed.
    [[nodiscard]] int sign(const Term& term) const;

private:
    [[nodiscard]] int sign(Difference difference) const;

    /// For each member, what the fixed members leave it. The other fixed symbols may narrow that.
    std::vector<OpenInterval> ranges_;
};

}  // namespace tmesh
