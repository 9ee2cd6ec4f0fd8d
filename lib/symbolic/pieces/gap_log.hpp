// Writes down an elimination in the gaps, for a certificate.
#pragma once

#include <map>

#include "exact/polynomial.hpp"
#include "proof/reduction.hpp"
#include "symbolic/pieces/gap_chart.hpp"

namespace tmesh {

using GapRow = std::map<Index, Polynomial>;

/// The variables are the gaps of the first chart, one unused, and then those of the second.
class GapLog {
public:
    explicit GapLog(const std::array<const GapChart*, 2>& charts);

    /// The rows that follow are multiplied by the pivot, which is the product of the factors.
    void pivot(Index row, Index column, const std::vector<const Polynomial*>& factors);
    /// Before the pivot row is subtracted.
    void begin_row(Index row, const GapRow& entries);
    void divide_row(const Polynomial& divisor);
    void end_row(const GapRow& entries);
    /// The product of the two has coefficients of one sign.
    void sign(const Polynomial& polynomial, const Polynomial& multiplier);

    [[nodiscard]] const proof::ReductionWriter& writer() const { return writer_; }

private:
    Index number_of(const Polynomial& polynomial);

    std::vector<Difference> gaps_;
    proof::ReductionWriter writer_;
};

}  // namespace tmesh
