#include "symbolic/pieces/gap_log.hpp"

namespace tmesh {

GapLog::GapLog(const std::array<const GapChart*, 2>& charts) {
    for (const GapChart* const chart : charts) {
        const std::vector<Index>& symbols = chart->symbols;
        for (std::size_t gap = 0; gap < symbols.size(); ++gap) {
            gaps_.push_back({gap + 1 < symbols.size() ? symbols[gap + 1] : no_index, symbols[gap]});
        }
        proof::Chart& own = writer_.reduction.chart.emplace_back(chart->source);
        own.unit = chart->fixed_gap() + 1 < symbols.size() ? to_index(chart->fixed_gap()) : no_index;
    }
}

Index GapLog::number_of(const Polynomial& polynomial) {
    std::vector<Term> terms;
    terms.reserve(polynomial.terms());
    for (std::size_t k = 0; k < polynomial.terms(); ++k) {
        Term& term = terms.emplace_back(Term{polynomial.coefficient(k)});
        const std::vector<int> exponents = polynomial.exponents(k);
        for (std::size_t gap = 0; gap < gaps_.size(); ++gap) {
            if (exponents[gap] != 0) {
                term.monomial.push_back({gaps_[gap], exponents[gap]});
            }
        }
        std::ranges::sort(term.monomial, {}, &Power::base);
    }
    return writer_.number_of(Formula(std::move(terms)));
}

void GapLog::pivot(Index row, Index column, const std::vector<const Polynomial*>& factors) {
    std::vector<Index> numbers(factors.size());
    std::ranges::transform(factors, numbers.begin(), [&](const Polynomial* own) { return number_of(*own); });
    writer_.reduction.diagonal.push_back({row, column, std::move(numbers)});
}

void GapLog::begin_row(Index row, const GapRow& entries) {
    const proof::DiagonalEntry& pivot = writer_.reduction.diagonal.back();
    proof::RowOperation operation{row, pivot.factors};
    if (const auto entry = entries.find(pivot.column); entry != entries.end()) {
        operation.minus.push_back({pivot.row, number_of(entry->second)});
    }
    writer_.reduction.operations.push_back(std::move(operation));
}

void GapLog::divide_row(const Polynomial& divisor) {
    writer_.reduction.operations.back().common.push_back(number_of(divisor));
}

void GapLog::end_row(const GapRow& entries) {
    for (const auto& [column, entry] : entries) {
        writer_.reduction.operations.back().result.push_back({column, number_of(entry)});
    }
}

void GapLog::sign(const Polynomial& polynomial, const Polynomial& multiplier) {
    writer_.reduction.signs.push_back({number_of(polynomial), number_of(multiplier)});
}

}  // namespace tmesh
