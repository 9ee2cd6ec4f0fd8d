// Row operations on a matrix of formulas, written down for a checker. See docs/certificate-format.md.
#pragma once

#include <array>
#include <map>
#include <vector>

#include "symbolic/formula/formula.hpp"

namespace tmesh::proof {

/// One strict order of some symbols of one axis.
struct Chart {
    std::vector<Index> order;
    Index infinite = no_index;
    /// The number of a gap that is set to 1.
    Index unit = no_index;
};

/// For each axis, a chart for every order. None where the terms have one sign as they stand.
using Atlas = std::array<std::vector<Chart>, 2>;

/// The formula has no admissible zero; nor has its product with `times`, if that is set.
struct Sign {
    Index formula;
    Index times = no_index;
    Atlas charts{};
};

/// A row or a column, with a formula.
using Weight = std::array<Index, 2>;

/// times * row - the sum of formula * other row = common * result.
struct RowOperation {
    Index row;
    std::vector<Index> times{};
    std::vector<Weight> minus{};
    std::vector<Index> common{};
    std::vector<Weight> result{};
};

struct DiagonalEntry {
    Index row;
    Index column;
    std::vector<Index> factors;
};

/// The rows are the cofactors of a subsystem as cofactor_columns() numbers them. Formulas go by number.
struct Reduction {
    /// For each block; or else there is a chart for each axis, and the formulas are in its gaps.
    std::vector<std::vector<Index>> nodes{};
    std::vector<Chart> chart{};
    bool transposed = false;
    std::vector<std::vector<Term>> formulas{};
    std::vector<RowOperation> operations{};
    std::vector<DiagonalEntry> diagonal{};
    std::vector<Sign> signs{};
};

/// Fills a reduction, and gives equal formulas one number. The checker cancels factors by their numbers.
class ReductionWriter {
public:
    Reduction reduction;

    Index number_of(const Formula& formula);

    /// What shows the rank of the diagonal: the operations that it depends on, within its columns.
    [[nodiscard]] Reduction for_independence() const;
    /// What shows that the rank is no larger: all operations.
    [[nodiscard]] Reduction for_dependence() const;

private:
    std::multimap<std::size_t, Index> by_hash_;
};

}  // namespace tmesh::proof
