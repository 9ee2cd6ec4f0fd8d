#include "exact/lifting.hpp"

#include <flint/fmpq.h>

#include <algorithm>
#include <atomic>

#include "exact/memory.hpp"
#include "exact/modular_solver.hpp"
#include "exact/parallel.hpp"

namespace tmesh {
namespace {

/// A kernel vector modulo p^k, with matrix x + p^k residual = 0.
class PadicVector {
public:
    /// `columns` is the transposed matrix, so that a sparse vector touches few entries.
    explicit PadicVector(const IntegerMatrix& columns)
        : columns_(columns), x_(columns.rows()), residual_(columns.columns()) {}

    /// Takes the next digits, of weight `power`, and leaves the next right-hand side in b. Fails where they
    /// do not solve a row without a pivot, which then is independent of the pivot rows over Q.
    bool advance(const Word* digits, const WholeNumber& power, Word* b, const PrimeField& field) {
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

    /// An integer vector that is exactly in the kernel, once the modulus is large enough to show it.
    [[nodiscard]] std::optional<std::vector<IntegerMatrix::Entry>> reconstruct(
        const WholeNumber& modulus) const {
        const std::optional<WholeNumber> denominator = common_denominator(modulus);
        if (!denominator) {
            return std::nullopt;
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
                entries.push_back({j, std::move(value)});
            }
        }
        if (!std::ranges::all_of(product, &WholeNumber::is_zero)) {
            return std::nullopt;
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

/// Ends by the time that the modulus passes Hadamard's bound, and usually long before.
bool lift_batch(const IntegerMatrix& columns, const Elimination& elimination, std::span<KernelVector> batch,
                const PrimeField& field, const Control& control) {
    std::vector<PadicVector> vectors(batch.size(), PadicVector(columns));
    const DenseMatrix b(columns.columns(), batch.size());
    const DenseMatrix digits(columns.rows(), batch.size());
    WholeNumber power(1);
    for (std::size_t step = 1, next_attempt = 1;; ++step) {
        control.checkpoint();
        for (std::size_t k = 0; k < batch.size(); ++k) {
            digits.column(k)[batch[k].free_column] = step == 1 ? 1 : 0;
        }
        solve(elimination, b.view(), digits.view(), field);
        for (std::size_t k = 0; k < batch.size(); ++k) {
            if (batch[k].entries.empty() &&
                !vectors[k].advance(digits.column(k), power, b.column(k), field)) {
                return false;
            }
        }
        fmpz_mul_ui(power, power, field.prime());
        if (step < next_attempt) {
            continue;
        }
        next_attempt = step + 1 + step / 8;
        require_memory(batch.size() * columns.rows(), step * sizeof(Word) / 8, "lifting the kernel");
        for (std::size_t k = 0; k < batch.size(); ++k) {
            if (batch[k].entries.empty()) {
                batch[k].entries =
                    vectors[k].reconstruct(power).value_or(std::vector<IntegerMatrix::Entry>{});
            }
        }
        if (std::ranges::none_of(batch, [](const KernelVector& vector) { return vector.entries.empty(); })) {
            return true;
        }
    }
}

}  // namespace

std::optional<std::vector<KernelVector>> lift_kernel(const IntegerMatrix& matrix,
                                                     const Elimination& elimination, const PrimeField& field,
                                                     const Control& control) {
    std::vector<bool> has_pivot(matrix.columns());
    for (const Index j : elimination.pivot_columns) {
        has_pivot[j] = true;
    }
    std::vector<KernelVector> kernel;
    for (Index j = 0; j < matrix.columns(); ++j) {
        if (!has_pivot[j]) {
            kernel.push_back({j, {}});
        }
    }

    // A batch passes over the factors once for all of its vectors; eight fill the product kernel's tile.
    const std::size_t width = std::clamp<std::size_t>((kernel.size() + 1) / 2, 1, 8);
    const IntegerMatrix columns = matrix.transposed();
    std::atomic<bool> failed = false;
    std::atomic<std::size_t> lifted = 0;
    Control spread = control;
    constexpr std::size_t worth_a_thread = 2000;
    spread.threads = matrix.entries() < worth_a_thread ? 1 : control.threads;
    parallel_for((kernel.size() + width - 1) / width, spread, [&](std::size_t i) {
        control.checkpoint({"lifting the kernel", lifted, kernel.size()});
        const std::span<KernelVector> batch =
            std::span(kernel).subspan(i * width, std::min(width, kernel.size() - i * width));
        if (!failed && !lift_batch(columns, elimination, batch, field, control)) {
            failed = true;
        }
        lifted += batch.size();
    });
    return failed ? std::nullopt : std::optional(std::move(kernel));
}

}  // namespace tmesh
