// A growing set of splines that are independent modulo a prime, and hence over Q.
#pragma once

#include <cstdint>
#include <vector>

#include "basis/cofactor_table.hpp"
#include "exact/prime_field.hpp"

namespace tmesh {

/// Without stored zeros.
using ModularVector = CofactorVector<Word>;

/// Throws UnluckyPrime when the prime divides the denominator.
Residue residue_of(const Rational& value, const PrimeField& field);

/// An echelon form in which only the first entries are distinct. Most B-splines already differ there, so
/// they enter unchanged and it stays as sparse as they are.
class ModularSpan {
public:
    ModularSpan(Index columns, const PrimeField& field)
        : field_(field), row_of_(columns, no_index), work_(columns), queued_(columns) {}

    /// It holds the rows of `base` too, which may grow only while this one has none of its own.
    explicit ModularSpan(const ModularSpan* base)
        : ModularSpan(static_cast<Index>(base->row_of_.size()), base->field_) {
        base_ = base;
    }

    /// Forgets its own rows.
    void clear();

    [[nodiscard]] Index rank() const {
        return static_cast<Index>(rows_.size() + (base_ == nullptr ? 0 : base_->rows_.size()));
    }
    [[nodiscard]] bool contains(const ModularVector& vector) { return remainder(vector).empty(); }
    /// The first column of the row that was added last.
    [[nodiscard]] Index last_lead() const { return rows_.back().front().column; }
    /// The row that starts at this column; empty if there is none.
    [[nodiscard]] std::span<const ModularVector::value_type> row_from(Index column) const {
        if (row_of_[column] != no_index) {
            return rows_[row_of_[column]];
        }
        return base_ == nullptr ? std::span<const ModularVector::value_type>() : base_->row_from(column);
    }
    /// Whether the rank grew.
    bool insert(const ModularVector& vector);

private:
    /// Subtracts rows until the first entry is not the first of any row.
    ModularVector remainder(const ModularVector& vector);

    const PrimeField& field_;
    const ModularSpan* base_ = nullptr;
    std::vector<ModularVector> rows_;  ///< Each starts with 1.
    std::vector<Index> row_of_;
    std::vector<Word> work_;  ///< Zero between calls, like queued_.
    std::vector<std::uint8_t> queued_;
};

}  // namespace tmesh
