#include "proof/reduction.hpp"

#include <boost/container_hash/hash.hpp>
#include <set>

namespace tmesh::proof {
namespace {

/// Copies the formulas that `part` refers to, and renumbers them.
Reduction with_formulas_of(const Reduction& whole, Reduction part) {
    std::vector<Index> numbers(whole.formulas.size(), no_index);
    const auto take = [&](Index& formula) {
        if (formula != no_index && numbers[formula] == no_index) {
            numbers[formula] = to_index(part.formulas.size());
            part.formulas.push_back(whole.formulas[formula]);
        }
        formula = formula == no_index ? no_index : numbers[formula];
    };
    for (RowOperation& operation : part.operations) {
        std::ranges::for_each(operation.times, take);
        std::ranges::for_each(operation.minus, [&](Weight& weight) { take(weight[1]); });
        std::ranges::for_each(operation.common, take);
        std::ranges::for_each(operation.result, [&](Weight& weight) { take(weight[1]); });
    }
    for (DiagonalEntry& entry : part.diagonal) {
        std::ranges::for_each(entry.factors, take);
    }
    std::erase_if(part.signs, [&](const Sign& sign) { return numbers[sign.formula] == no_index; });
    for (Sign& sign : part.signs) {
        take(sign.formula);
        take(sign.times);
    }
    return part;
}

}  // namespace

Index ReductionWriter::number_of(const Formula& formula) {
    std::size_t hash = 0;
    for (const Term& term : formula.terms()) {
        boost::hash_combine(hash, mpz_get_si(mpq_numref(term.coefficient.backend().data())));
        for (const auto& [base, exponent] : term.monomial) {
            boost::hash_combine(hash, std::array{base.high, base.low, static_cast<Index>(exponent)});
        }
    }
    for (auto [known, end] = by_hash_.equal_range(hash); known != end; ++known) {
        if (std::ranges::equal(reduction.formulas[known->second], formula.terms())) {
            return known->second;
        }
    }
    reduction.formulas.emplace_back(formula.terms().begin(), formula.terms().end());
    return by_hash_.emplace(hash, to_index(reduction.formulas.size() - 1))->second;
}

Reduction ReductionWriter::for_independence() const {
    Reduction part{reduction.nodes,    reduction.chart, reduction.transposed, {}, {},
                   reduction.diagonal, reduction.signs};
    std::set<Index> rows;
    std::set<Index> columns;
    for (const DiagonalEntry& entry : reduction.diagonal) {
        rows.insert(entry.row);
        columns.insert(entry.column);
    }
    for (auto operation = reduction.operations.rbegin(); operation != reduction.operations.rend();
         ++operation) {
        if (rows.contains(operation->row)) {
            std::ranges::for_each(operation->minus, [&](const Weight& other) { rows.insert(other[0]); });
            std::erase_if(part.operations.emplace_back(*operation).result,
                          [&](const Weight& entry) { return !columns.contains(entry[0]); });
        }
    }
    std::reverse(part.operations.begin(), part.operations.end());
    return with_formulas_of(reduction, std::move(part));
}

Reduction ReductionWriter::for_dependence() const {
    return with_formulas_of(
        reduction, {reduction.nodes, reduction.chart, reduction.transposed, {}, reduction.operations});
}

}  // namespace tmesh::proof
