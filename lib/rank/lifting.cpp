#include "rank/lifting.hpp"

#include <flint/fmpq.h>

#include <algorithm>
#include <atomic>

#include "rank/modular/modular_solver.hpp"
#include "support/memory.hpp"
#include "support/parallel.hpp"

namespace tmesh {
namespace {

/// Some entries of a long vector of residues.
struct Gathered {
    Word* words;
    std::span<const Index> places;

    Word& operator[](std::size_t i) const { return words[places[i]]; }
};

/// A kernel vector modulo p^k, with matrix x + p^k residual = 0.
class PadicVector {
public:
    /// `columns` is the transposed matrix, so that a sparse vector touches few entries.
    explicit PadicVector(const IntegerMatrix& columns)
        : columns_(columns), x_(columns.rows()), residual_(columns.columns()) {}

    /// Takes the next digits, of weight `power`, and leaves the next right-hand side in b. Fails where they
    /// do not solve a row without a pivot, which then is independent of the pivot rows over Q.
    bool advance(Gathered digits, const WholeNumber& power, Gathered b, const PrimeField& field) {
        for (Index j = 0; j < columns_.rows(); ++j) {
            if (digits[j] != 0) {
                fmpz_addmul_ui(x_[j], power, digits[j]);
                for (const auto& entry : columns_.row(j)) {
                    fmpz_submul_ui(residual_[entry.column], entry.value, digits[j]);
                }
            }
        }
        for (std::size_t i = 0; i < residual_.size(); ++i) {
            b[i] = 0;
            if (!residual_[i].is_zero()) {
                const ulong prime = field.prime();
                const ulong two_digits = fmpz_fdiv_ui(residual_[i], prime * prime);
                if (two_digits % prime != 0) {
                    return false;
                }
                fmpz_divexact_ui(residual_[i], residual_[i], prime);
                b[i] = static_cast<Word>(two_digits / prime);
            }
        }
        return true;
    }

    /// An integer vector that is exactly in the kernel, once the modulus is large enough to show it; until
    /// then, no entries. Column j is called names[j].
    [[nodiscard]] std::vector<IntegerMatrix::Entry> reconstruct(const WholeNumber& modulus,
                                                                std::span<const Index> names) const {
        const std::optional<WholeNumber> denominator = common_denominator(modulus);
        if (!denominator) {
            return {};
        }
        std::vector<IntegerMatrix::Entry> entries;
        std::vector<WholeNumber> product(residual_.size());
        for (Index j = 0; j < columns_.rows(); ++j) {
            if (!x_[j].is_zero()) {
                WholeNumber value;
                fmpz_mul(value, x_[j], *denominator);
                fmpz_smod(value, value, modulus);
                for (const auto& entry : columns_.row(j)) {
                    fmpz_addmul(product[entry.column], entry.value, value);
                }
                entries.push_back({names[j], std::move(value)});
            }
        }
        if (!std::ranges::all_of(product, &WholeNumber::is_zero)) {
            return {};
        }
        return entries;
    }

private:
    /// Most entries share the denominator found so far, and then cost one product instead of a gcd.
    [[nodiscard]] std::optional<WholeNumber> common_denominator(const WholeNumber& modulus) const {
        WholeNumber bound;
        fmpz_fdiv_q_2exp(bound, modulus, 1);
        fmpz_sqrt(bound, bound);
        WholeNumber common(1);
        WholeNumber scaled;
        WholeNumber numerator;
        WholeNumber denominator;
        for (const WholeNumber& value : x_) {
            if (value.is_zero()) {
                continue;
            }
            fmpz_mul(scaled, value, common);
            fmpz_smod(scaled, scaled, modulus);
            if (fmpz_cmpabs(scaled, bound) <= 0) {
                continue;
            }
            fmpz_mod(scaled, scaled, modulus);
            if (_fmpq_reconstruct_fmpz_2(numerator, denominator, scaled, modulus, bound, bound) == 0) {
                return std::nullopt;
            }
            fmpz_mul(common, common, denominator);
            if (fmpz_cmp(common, bound) > 0) {
                return std::nullopt;
            }
        }
        return common;
    }

    const IntegerMatrix& columns_;
    std::vector<WholeNumber> x_;
    std::vector<WholeNumber> residual_;
};

/// Free columns that depend on the same fronts. A batch passes over those once for all of its vectors.
using Batch = std::span<const FreeColumn>;

/// As many as fill the product kernel's tile.
constexpr std::size_t widest_batch = 8;

/// Lifts one batch after another, each in time that follows the size of its part and not of the matrix.
class BatchLifter {
public:
    BatchLifter(const IntegerMatrix& columns, const Elimination& elimination, std::size_t width,
                const PrimeField& field)
        : all_columns_(columns),
          elimination_(elimination),
          field_(field),
          b_(columns.columns(), width),
          digits_(columns.rows(), width),
          local_row_(columns.columns(), no_index) {}

    /// Ends by the time that the modulus passes Hadamard's bound, and usually long before.
    bool lift(Batch batch, std::span<KernelVector> results, const Control& control) {
        const std::span<const Front> fronts =
            std::span(elimination_.fronts)
                .subspan(batch[0].first_front, batch[0].end_front - batch[0].first_front);
        const IntegerMatrix part = enter_part(batch, fronts);
        std::vector<PadicVector> vectors(batch.size(), PadicVector(part));
        WholeNumber power(1);
        for (std::size_t step = 1, next_attempt = 1, open = batch.size(); open > 0; ++step) {
            control.checkpoint();
            for (std::size_t k = 0; k < batch.size(); ++k) {
                digits_.column(k)[batch[k].column] = step == 1 ? 1 : 0;
            }
            solve(fronts, b_.view().left(batch.size()), digits_.view().left(batch.size()), field_);
            for (std::size_t k = 0; k < batch.size(); ++k) {
                if (results[k].entries.empty() && !vectors[k].advance({digits_.column(k), columns_}, power,
                                                                      {b_.column(k), rows_}, field_)) {
                    return false;
                }
            }
            fmpz_mul_ui(power, power, field_.prime());
            if (step == next_attempt) {
                next_attempt += 1 + step / 8;
                require_memory(batch.size() * columns_.size(), step * sizeof(Word) / 8, "lifting the kernel");
                for (std::size_t k = 0; k < batch.size(); ++k) {
                    if (results[k].entries.empty()) {
                        results[k] = {batch[k].column, vectors[k].reconstruct(power, columns_)};
                        open -= results[k].entries.empty() ? 0U : 1U;
                    }
                }
            }
        }
        leave_part(batch.size());
        return true;
    }

private:
    /// The batch's columns and the fronts' pivot columns, with all their entries, renumbered.
    IntegerMatrix enter_part(Batch batch, std::span<const Front> fronts) {
        const auto add_row = [&](Index row) {
            if (local_row_[row] == no_index) {
                local_row_[row] = static_cast<Index>(rows_.size());
                rows_.push_back(row);
            }
        };
        for (const FreeColumn& free : batch) {
            columns_.push_back(free.column);
        }
        for (std::size_t k = fronts.size(); k-- > 0;) {
            const Front& front = fronts[k];
            std::copy_n(front.columns.begin(), front.pivots.width(), std::back_inserter(columns_));
            std::ranges::for_each(front.rows, add_row);
        }
        for (const Index column : columns_) {
            std::ranges::for_each(all_columns_.row(column), add_row, &IntegerMatrix::Entry::column);
        }
        IntegerMatrix part(to_index(rows_.size()));
        for (const Index column : columns_) {
            for (const auto& entry : all_columns_.row(column)) {
                part.add(local_row_[entry.column], entry.value);
            }
            part.end_row();
        }
        return part;
    }

    void leave_part(std::size_t width) {
        for (std::size_t k = 0; k < width; ++k) {
            for (const Index row : rows_) {
                b_.column(k)[row] = 0;
                local_row_[row] = no_index;
            }
            for (const Index column : columns_) {
                digits_.column(k)[column] = 0;
            }
        }
        rows_.clear();
        columns_.clear();
    }

    const IntegerMatrix& all_columns_;
    const Elimination& elimination_;
    const PrimeField& field_;
    DenseMatrix b_;  ///< Like digits_, numbered as the whole matrix is, and zero outside the current part.
    DenseMatrix digits_;
    std::vector<Index> local_row_;
    std::vector<Index> rows_;
    std::vector<Index> columns_;
};

}  // namespace

std::optional<std::vector<KernelVector>> lift_kernel(const IntegerMatrix& matrix,
                                                     const Elimination& elimination, const PrimeField& field,
                                                     const Control& control) {
    const std::span<const FreeColumn> free = elimination.free_columns;
    // Even a small kernel gives two threads work.
    const std::size_t width = std::min((free.size() + 1) / 2, widest_batch);
    std::vector<Batch> batches;
    for (std::size_t i = 0; i < free.size(); ++i) {
        if (i > 0 && batches.back().size() < width && free[i].first_front == free[i - 1].first_front &&
            free[i].end_front == free[i - 1].end_front) {
            batches.back() = {batches.back().data(), batches.back().size() + 1};
        } else {
            batches.push_back(free.subspan(i, 1));
        }
    }

    const IntegerMatrix columns = matrix.transposed();
    std::vector<KernelVector> kernel(free.size());
    std::atomic<bool> failed = false;
    std::atomic<std::size_t> next = 0;
    constexpr std::size_t entries_for_a_thread = 2000;
    constexpr std::size_t most_lifters = 16;
    const std::size_t lifters =
        std::min({batches.size(), 1 + matrix.entries() / entries_for_a_thread, most_lifters});
    parallel_for(lifters, control, [&](std::size_t /*lifter*/) {
        std::optional<BatchLifter> lifter;
        for (std::size_t i = next++; i < batches.size() && !failed; i = next++) {
            const auto first = static_cast<std::size_t>(batches[i].data() - free.data());
            control.checkpoint({"lifting the kernel", first, kernel.size()});
            if (!lifter) {
                lifter.emplace(columns, elimination, width, field);
            }
            if (!lifter->lift(batches[i], std::span(kernel).subspan(first, batches[i].size()), control)) {
                failed = true;
            }
        }
    });
    return failed ? std::nullopt : std::optional(std::move(kernel));
}

}  // namespace tmesh
