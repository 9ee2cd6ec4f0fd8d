
#include "cofactor/named_matrix.hpp"
#include "cofactor/watched_nodes.hpp"
#include "exact/denominators.hpp"
#include "rank/dense_determinant.hpp"
#include "rank/rank.hpp"
#include "tmesh/matrix.hpp"
#include "tmesh/names.hpp"

namespace tmesh {
namespace {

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

RationalMatrix in_sparse_rows(const ExactMatrix& matrix) {
    RationalMatrix sparse(to_index(matrix.columns.size()));
    sparse.reserve(matrix.entries.size());
    auto entry = matrix.entries.begin();
    for (Index row = 0; row < matrix.rows.size(); ++row) {
        for (; entry != matrix.entries.end() && entry->row == row; ++entry) {
            sparse.add(entry->column, entry->value);
        }
        sparse.end_row();
    }
    return sparse;
}

}  // namespace

std::string_view to_string(MatrixName name) {
    return name_of(name);
}

ExactMatrix exact_matrix(const SplineSpace& space, MatrixName name,
                         const std::vector<ReferenceChoice>& choices, const Control& control) {
    const LayerSystem system(space);
    const NamedMatrix matrix(system, name, choices);
    if (name == MatrixName::m || name == MatrixName::m1 || name == MatrixName::k1) {
        require_room_for_powers(space.mesh(), matrix.subsystem());
    }
    return matrix.labelled<Rational>(
        WatchedNodes<RationalNodes>(space.mesh(), control),
        [](const Rational& value) { return value == 0 ? std::nullopt : std::optional(value); });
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
    return proved_rank(in_sparse_rows(matrix), control).rank;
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
    return dense_determinant(in_sparse_rows(matrix));
}

ExactMatrix with_integer_rows(ExactMatrix matrix) {
    std::vector<std::vector<Rational*>> rows(matrix.rows.size());
    for (ExactMatrix::Entry& entry : matrix.entries) {
        rows.at(entry.row).push_back(&entry.value);
    }
    for (const std::vector<Rational*>& row : rows) {
        const Integer scale = common_denominator(row, [](const Rational* value) { return *value; });
        for (Rational* const value : row) {
            *value *= scale;
        }
    }
    return matrix;
}

}  // namespace tmesh
