#include "certificate/formula_proofs.hpp"

#include "certificate/formula_rows.hpp"
#include "symbolic/formula/fingerprint.hpp"
#include "symbolic/locus/drop_locus.hpp"
#include "symbolic/locus/elimination.hpp"
#include "tmesh/error.hpp"

namespace tmesh {
namespace {

Count generic_rank_of(const CoreComponent& component) {
    return component.system.excess() + component.system.cofactors() - component.least;
}

/// Entries of one column without a common zero. It eliminates symbols from them, until one entry has no zero.
class CommonZeros {
public:
    CommonZeros(FormulaMatrixRows rows, Index column, const Factoring& factoring)
        : rows_(std::move(rows)), column_(column), factoring_(factoring) {
        for (const Index i : std::set(rows_.open())) {
            if (!is_proved() && rows_.row(i).contains(column)) {
                replace(i, {}, {}, rows_.row(i).at(column));
            }
        }
    }

    [[nodiscard]] bool is_proved() const { return proved_; }
    [[nodiscard]] proof::Reduction reduction() const { return rows_.writer().for_independence(); }

    [[nodiscard]] std::vector<std::vector<Formula>> generators(const Cone& cone) const {
        DropLocus locus(factoring_, cone, [](const Formula& /*factor*/) { return true; });
        std::ranges::for_each(factors_,
                              [&](const auto& own) { locus.add(factor_product(own.second, factoring_)); });
        return locus.generators();
    }

    void take(const LinearStep& step) {
        const auto pivot = std::ranges::find_if(factors_, [&](const auto& own) {
            return own.second.size() == 1 && factoring_.proportional(own.second[0], step.polynomial);
        });
        if (pivot == factors_.end()) {
            return;
        }
        const Index pivot_row = pivot->first;
        factors_.erase(pivot);
        for (const auto& [i, factors] : std::exchange(factors_, {})) {
            try {
                if (!is_proved()) {
                    eliminate(i, factors, pivot_row, step);
                }
            } catch (const OutOfBudget&) {
                // The other entries may suffice.
            }
        }
    }

private:
    /// Replaces a row by the factors of its new entry that may vanish.
    void replace(Index i, const std::vector<Formula>& times, const FormulaMatrixRows::Row& minus,
                 const Formula& entry) {
        const FormulaMatrixRows::Factors split = rows_.split_units(entry);
        Formula rest = FormulaNodes::integer(1);
        std::ranges::for_each(split.others,
                              [&](const Formula& factor) { rest = factoring_.product(rest, factor); });
        rows_.replace(i, times, minus, split.units, {{column_, rest}});
        factors_[i] = split.others;
        proved_ = split.others.empty();
        if (proved_) {
            rows_.close(i, column_, {rest});
        }
    }

    void eliminate(Index i, const std::vector<Formula>& factors, Index pivot_row, const LinearStep& step) {
        Formula scale = FormulaNodes::integer(1);
        Formula remainder = scale;
        for (const Formula& factor : factors) {
            const PseudoDivision own = divide_by_step(factor, step, factoring_);
            scale = factoring_.product(scale, own.scale);
            remainder = factoring_.product(remainder, factoring_.simplify(own.remainder));
        }
        if (remainder.empty()) {
            return;
        }
        const Formula multiple = factoring_.product(scale, rows_.row(i).at(column_)) - remainder;
        const Formula& divisor = rows_.row(pivot_row).at(column_);
        const Expansion expansion(all_products({multiple, divisor}), factoring_.symbols(), full_effort);
        Polynomial quotient = expansion.expand(multiple);
        if (quotient.divide_exactly(expansion.expand(divisor))) {
            replace(i, {scale}, {{pivot_row, expansion.collapse(std::move(quotient))}}, remainder);
        }
    }

    FormulaMatrixRows rows_;
    Index column_;
    const Factoring& factoring_;
    std::map<Index, std::vector<Formula>> factors_;
    bool proved_ = false;
};

std::optional<proof::Reduction> without_common_zero(FormulaMatrixRows rows, Count rank,
                                                    const Factoring& factoring, const Cone& cone,
                                                    const Control& control) {
    rows.pivot_on_units(rank);
    if (rows.pivots() == rank) {
        return rows.writer().for_independence();
    }
    std::set<Index> columns;
    for (const Index i : rows.open()) {
        std::ranges::for_each(rows.row(i), [&](const auto& entry) { columns.insert(entry.first); });
    }
    for (auto column = columns.begin(); rows.pivots() + 1 == rank && column != columns.end(); ++column) {
        const CommonZeros start(rows, *column, factoring);
        if (start.is_proved()) {
            return start.reduction();
        }
        const std::vector<std::vector<Formula>> generators = start.generators(cone);
        for (std::size_t attempt = 0; attempt < search_limits::elimination_attempts; ++attempt) {
            const std::optional<EliminationChain> chain =
                eliminate_symbols(generators, attempt, factoring, cone, control);
            if (!chain || !chain->contradiction) {
                continue;
            }
            CommonZeros trial = start;
            std::ranges::for_each(chain->steps, [&](const LinearStep& step) { trial.take(step); });
            if (trial.is_proved()) {
                return trial.reduction();
            }
        }
    }
    return std::nullopt;
}

}  // namespace

std::optional<proof::Reduction> dependence_by_formulas(const CoreComponent& component,
                                                       const SymbolOrder& whole, const Effort& effort,
                                                       const Control& control) {
    const Factoring factoring(whole.symbols(), effort);
    const Cone cone(whole, component.symbols);
    FormulaMatrixRows rows(component, factoring, cone, control, std::nullopt);
    return rows.pivot_up_to(generic_rank_of(component), false) ? std::optional(rows.writer().for_dependence())
                                                               : std::nullopt;
}

std::optional<proof::Reduction> independence_by_formulas(const CoreComponent& component,
                                                         const SymbolOrder& whole, const Effort& effort,
                                                         const Control& control) {
    const Factoring factoring(whole.symbols(), effort);
    const Cone cone(whole, component.symbols);
    const Count rank = generic_rank_of(component);
    LargestMinors minors(component, factoring, cone, control);
    if (admissible_drop_locus(minors, factoring, cone, control).is_empty()) {
        // Other pivots may give longer formulas than the search had.
        const Factoring generous(whole.symbols(), full_effort);
        FormulaMatrixRows rows(component, generous, cone, control, minors.last_minor());
        return rows.pivot_up_to(rank, true) ? std::optional(rows.writer().for_independence()) : std::nullopt;
    }
    // The search eliminates symbols with this effort, whatever its own.
    const Factoring slight(whole.symbols(), slight_effort);
    for (const bool transposed : {false, true}) {
        if (auto found = without_common_zero({component, slight, cone, control, std::nullopt, transposed},
                                             rank, slight, cone, control)) {
            return found;
        }
    }
    return std::nullopt;
}

}  // namespace tmesh
