#include <gmp.h>

#include <flint/flint.h>
#include <flint/fmpq.h>
#include <flint/fmpq_mat.h>

#include <array>

#include "cofactor/named_matrix.hpp"
#include "exact/rank.hpp"
#include "tmesh/matrix.hpp"

namespace tmesh {
namespace {

/// The builders take no Control, but come back here for every few entries.
class WatchedNodes : public RationalNodes {
public:
    WatchedNodes(Mesh mesh, const Control& control) : RationalNodes(std::move(mesh)), control_(control) {}

    [[nodiscard]] const Rational& position(Index line) const {
        watch();
        return RationalNodes::position(line);
    }
    [[nodiscard]] Rational difference(Index first, Index second) const {
        watch();
        return RationalNodes::difference(first, second);
    }

private:
    void watch() const {
        if (calls_++ % 256 == 0) {
            control_.checkpoint();
        }
    }

    const Control& control_;
    mutable std::size_t calls_ = 0;
};

std::size_t rational_digits(const Rational& value, int base) {
    const auto* const data = value.backend().data();
    return mpz_sizeinbase(mpq_numref(data), base) + mpz_sizeinbase(mpq_denref(data), base);
}

/// Refuses in advance a Vandermonde matrix whose powers would fill the memory.
void require_room_for_powers(const Mesh& mesh, const Subsystem& part) {
    constexpr std::size_t bytes_per_entry = 256;
    std::size_t bytes = 0;
    for (const Block& block : part.blocks) {
        for (const Condition& condition : part.conditions_of(block)) {
            const std::size_t bits = rational_digits(mesh.position(condition.line), 2);
            bytes += block.coefficients() * (bytes_per_entry + bits * block.coefficients() / 2);
        }
    }
    require_memory(bytes, 1, "the matrix");
}

}  // namespace

std::string_view to_string(MatrixName name) {
    constexpr std::array<std::string_view, 7> names{"M", "M1", "Mmult", "K1", "K2", "Z", "K"};
    return names.at(static_cast<std::size_t>(name));
}

ExactMatrix exact_matrix(const SplineSpace& space, MatrixName name,
                         const std::vector<ReferenceChoice>& choices, const Control& control) {
    const LayerSystem system(space);
    const NamedMatrix matrix(system, name, choices);
    if (name == MatrixName::m || name == MatrixName::m1 || name == MatrixName::k1) {
        require_room_for_powers(space.mesh(), matrix.subsystem());
    }
    return matrix.labelled<Rational>(WatchedNodes(space.mesh(), control), [](const Rational& value) {
        return value == 0 ? std::nullopt : std::optional(value);
    });
}

FormulaMatrix as_formulas(const ExactMatrix& matrix) {
    FormulaMatrix result{matrix.name, matrix.rows, matrix.columns};
    result.entries.reserve(matrix.entries.size());
    for (const auto& [row, column, value] : matrix.entries) {
        result.entries.push_back({row, column, to_string(value)});
    }
    return result;
}

Count rank(const ExactMatrix& matrix, const Control& control) {
    RationalMatrix sparse(to_index(matrix.columns.size()));
    sparse.reserve(matrix.entries.size());
    auto entry = matrix.entries.begin();
    for (Index row = 0; row < matrix.rows.size(); ++row) {
        for (; entry != matrix.entries.end() && entry->row == row; ++entry) {
            sparse.add(entry->column, entry->value);
        }
        sparse.end_row();
    }
    return proved_rank(sparse, control).rank;
}

std::optional<Rational> determinant(const ExactMatrix& matrix) {
    const std::size_t order = matrix.rows.size();
    std::size_t digits = 0;
    for (const auto& entry : matrix.entries) {
        digits += rational_digits(entry.value, 10);
    }
    // FLINT cannot be interrupted, so it gets only what it finishes at once.
    if (order != matrix.columns.size() || order > 64 || digits > 100'000) {
        return std::nullopt;
    }
    // Nothing throws between init and clear.
    Rational result;
    fmpq_mat_t dense;
    fmpq_t value;
    fmpq_mat_init(dense, static_cast<slong>(order), static_cast<slong>(order));
    fmpq_init(value);
    for (const auto& entry : matrix.entries) {
        fmpq_set_mpq(fmpq_mat_entry(dense, entry.row, entry.column), entry.value.backend().data());
    }
    fmpq_mat_det(value, dense);
    fmpq_get_mpq(result.backend().data(), value);
    fmpq_clear(value);
    fmpq_mat_clear(dense);
    return result;
}

ExactMatrix with_integer_rows(ExactMatrix matrix) {
    std::vector<Integer> scales(matrix.rows.size(), 1);
    for (const auto& entry : matrix.entries) {
        scales[entry.row] = lcm(scales[entry.row], Integer(denominator(entry.value)));
    }
    for (auto& entry : matrix.entries) {
        entry.value *= scales[entry.row];
    }
    return matrix;
}

}  // namespace tmesh
