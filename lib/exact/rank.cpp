#include "exact/rank.hpp"

#include <algorithm>
#include <map>

namespace tmesh {
namespace {

using ExactRow = std::map<Index, Rational>;

void subtract_multiple(ExactRow& row, const ExactRow& pivot, Index column) {
    const Rational factor = row.at(column);
    for (const auto& [j, value] : pivot) {
        if ((row[j] -= factor * value) == 0) {
            row.erase(j);
        }
    }
}

std::map<Index, ExactRow> exact_echelon(const RationalMatrix& matrix, std::vector<Index>& rows,
                                        const Control& control) {
    std::map<Index, ExactRow> pivots;
    for (Index i = 0; i < matrix.rows(); ++i) {
        control.checkpoint();
        ExactRow row;
        for (const auto& entry : matrix.row(i)) {
            if (entry.value != 0) {
                row[entry.column] = entry.value;
            }
        }
        while (!row.empty() && pivots.contains(row.begin()->first)) {
            subtract_multiple(row, pivots[row.begin()->first], row.begin()->first);
        }
        if (!row.empty()) {
            const auto [column, lead] = *row.begin();
            for (auto& entry : row) {
                entry.second /= lead;
            }
            pivots[column] = std::move(row);
            rows.push_back(i);
        }
    }
    return pivots;
}

}  // namespace

std::string_view describe(RankProof /*proof*/) {
    return "elimination over Q";
}

ProvedRank proved_rank(const RationalMatrix& matrix, const Control& control) {
    ProvedRank result;
    for (const auto& pivot : exact_echelon(matrix, result.rows, control)) {
        result.columns.push_back(pivot.first);
    }
    result.rank = to_index(result.rows.size());
    return result;
}

RationalMatrix kernel_basis(const RationalMatrix& matrix, const Control& control) {
    std::vector<Index> rows;
    const std::map<Index, ExactRow> pivots = exact_echelon(matrix, rows, control);
    RationalMatrix kernel(matrix.columns());
    for (Index free = 0; free < matrix.columns(); ++free) {
        if (pivots.contains(free)) {
            continue;
        }
        ExactRow x{{free, 1}};
        for (auto pivot = std::make_reverse_iterator(pivots.lower_bound(free)); pivot != pivots.rend();
             ++pivot) {
            Rational sum;
            for (const auto& [j, value] : pivot->second) {
                if (x.contains(j)) {
                    sum -= value * x[j];
                }
            }
            if (sum != 0) {
                x[pivot->first] = sum;
            }
        }
        for (const auto& [j, value] : x) {
            kernel.add(j, value);
        }
        kernel.end_row();
    }
    return kernel;
}

}  // namespace tmesh
