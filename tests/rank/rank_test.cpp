#include "rank/rank.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <map>

#include "common/meshes.hpp"
#include "rank/implicit_rank.hpp"
#include "rank/rank_ceiling.hpp"
#include "tmesh/error.hpp"

namespace tmesh::test {
namespace {

using Rows = std::vector<std::map<Index, Rational>>;

RationalMatrix matrix_of(const Rows& rows, Index columns) {
    RationalMatrix matrix(columns);
    for (const auto& row : rows) {
        for (const auto& [column, value] : row) {
            matrix.add(column, value);
        }
        matrix.end_row();
    }
    return matrix;
}

Index index_below(Random& random, std::size_t size) {
    return static_cast<Index>(random() % size);
}

/// A diagonal matrix of this rank, disguised by adding multiples of rows and of columns to one another.
RationalMatrix planted(Random& random, Index height, Index width, Index rank, int operations) {
    Rows rows(height);
    for (Index i = 0; i < rank; ++i) {
        rows[i][i] = Rational(uniform(random, 1, 1000), uniform(random, 1, 9));
    }
    for (int step = 0; step < operations && height > 0 && width > 0; ++step) {
        const Rational factor(uniform(random, -50, 50), uniform(random, 1, 4));
        const std::size_t size = step % 2 == 0 ? height : width;
        const Index from = index_below(random, size);
        const Index to = index_below(random, size);
        if (from != to && step % 2 == 0) {
            for (const auto& [column, value] : rows[from]) {
                rows[to][column] += factor * value;
            }
        } else if (from != to) {
            for (auto& row : rows) {
                if (row.contains(from)) {
                    row[to] += factor * row[from];
                }
            }
        }
    }
    return matrix_of(rows, width);
}

void check_kernel(const RationalMatrix& matrix, Index rank) {
    const RationalMatrix kernel = kernel_basis(matrix);
    REQUIRE(kernel.rows() == matrix.columns() - rank);
    const RationalMatrix by_columns = kernel.transposed();
    for (Index k = 0; k < kernel.rows(); ++k) {
        std::vector<Rational> x(matrix.columns());
        for (const auto& entry : kernel.row(k)) {
            x[entry.column] = entry.value;
        }
        bool annihilated = true;
        for (Index i = 0; i < matrix.rows(); ++i) {
            Rational sum;
            for (const auto& entry : matrix.row(i)) {
                sum += entry.value * x[entry.column];
            }
            annihilated = annihilated && sum == 0;
        }
        CHECK(annihilated);
        CHECK(std::ranges::any_of(kernel.row(k), [&](const auto& entry) {
            return entry.value == 1 && by_columns.row(entry.column).size() == 1;
        }));
    }
}

RationalMatrix submatrix_of(const RationalMatrix& matrix, const ProvedRank& chosen) {
    Rows rows;
    for (const Index i : chosen.rows) {
        rows.emplace_back();
        for (const auto& entry : matrix.row(i)) {
            if (std::ranges::binary_search(chosen.columns, entry.column)) {
                rows.back()[entry.column] = entry.value;
            }
        }
    }
    return matrix_of(rows, matrix.columns());
}

RankCeiling ceiling_of(const RationalMatrix& matrix) {
    return rank_ceiling(clear_denominators(matrix), RowPositions(matrix.rows()), PrimeField(), {});
}

/// The path that meshes take, which starts modulo a prime.
ProvedRank implicit_rank(const RationalMatrix& matrix) {
    const auto modular = [&](const PrimeField& field) {
        return matrix.map([&](const Rational& value) {
            const std::optional<Word> residue = field.reduce(value);
            return residue ? *residue : throw UnluckyPrime();
        });
    };
    return proved_rank(ImplicitMatrix{modular, [&] { return clear_denominators(matrix); },
                                      [](Index) { return false; }, RowPositions(matrix.rows())});
}

/// Dense, so that exact elimination gives up on it: L U with `last` as the last entry of U's diagonal.
RationalMatrix dense_with_determinant(Random& random, Index size, const Rational& last) {
    Rows rows(size);
    for (Index i = 0; i < size; ++i) {
        rows[i][i] = i + 1 == size ? last : 1;
        for (Index j = i + 1; j < size; ++j) {
            rows[i][j] = random();
        }
    }
    for (Index i = size; i-- > 0;) {
        for (Index k = 0; k < i; ++k) {
            const Rational factor = random();
            for (const auto& [column, value] : rows[k]) {
                rows[i][column] += factor * value;
            }
        }
    }
    std::ranges::reverse(rows);
    return matrix_of(rows, size);
}

}  // namespace

TEST_CASE("planted ranks are recovered, empty shapes included") {
    Random random(3);
    for (int trial = 0; trial < trials(300); ++trial) {
        CAPTURE(trial);
        const Index height = index_below(random, 14);
        const Index width = index_below(random, 14);
        const Index rank = index_below(random, std::min(height, width) + 1);
        const RationalMatrix matrix = planted(random, height, width, rank, uniform(random, 0, 80));
        CHECK(proved_rank(matrix).rank == rank);
        CHECK(implicit_rank(matrix).rank == rank);
        CHECK(ceiling_of(matrix).bound == rank);
        check_kernel(matrix, rank);
    }
}

TEST_CASE("planted ranks are recovered through many fronts, with a nonsingular submatrix") {
    Random random(4);
    for (int trial = 0; trial < trials(8); ++trial) {
        CAPTURE(trial);
        const Index height = 200 + index_below(random, 300);
        const Index width = 200 + index_below(random, 100);
        const Index rank = std::min(height, width) - index_below(random, 30);
        const RationalMatrix matrix = planted(random, height, width, rank, 1200);
        const ProvedRank proved = proved_rank(matrix);
        CHECK(proved.rank == rank);
        CHECK(ceiling_of(matrix).bound == rank);
        CHECK(proved_rank(submatrix_of(matrix, proved)).rank == rank);
        CHECK(proved_rank(matrix, Control{.threads = 1}).rows == proved.rows);
        check_kernel(matrix, rank);
    }
}

TEST_CASE("a very tall matrix keeps the rank that only its last rows give") {
    Rows rows;
    for (int i = 0; i < 2000; ++i) {
        rows.push_back({{0, i}, {1, 1}, {2, i + 1}, {3, 2 * i}});
    }
    CHECK(implicit_rank(matrix_of(rows, 4)).rank == 2);
    rows.back()[3] = 5;
    CHECK(implicit_rank(matrix_of(rows, 4)).rank == 3);
    check_kernel(matrix_of(rows, 4), 3);
}

TEST_CASE("a matrix that is singular modulo the first primes is regular over Q") {
    Random random(8);
    const Rational multiple = product_of_first_primes(6);
    for (const Index size : {2U, 30U}) {
        const RationalMatrix regular = dense_with_determinant(random, size, multiple);
        CHECK(proved_rank(regular).rank == size);
        CHECK(implicit_rank(regular).rank == size);
        CHECK(ceiling_of(regular).bound == size);
        check_kernel(regular, size);
    }
    CHECK(implicit_rank(matrix_of({{{0, 1 / multiple}, {1, 1}}, {{0, 1}, {1, multiple}}}, 2)).rank == 1);
}

TEST_CASE("a dense singular matrix is proved by its lifted kernel") {
    Random random(9);
    const RationalMatrix singular = dense_with_determinant(random, 30, 0);
    const ProvedRank proved = proved_rank(singular);
    CHECK(proved.rank == 29);
    CHECK(proved.proof == RankProof::lifted_kernel);
    check_kernel(singular, 29);
}

TEST_CASE("a block of zeros bounds the rank without lifting") {
    const RankCeiling arrow = ceiling_of(matrix_of({{{0, 1}, {1, 2}, {2, 3}}, {{0, 4}}, {{0, 5}}}, 3));
    CHECK(arrow.bound == 2);
    CHECK_FALSE(arrow.lifted);
}

TEST_CASE("the rank stops when it is cancelled or out of time") {
    Random random(5);
    const RationalMatrix matrix = planted(random, 10, 10, 5, 20);
    CHECK_THROWS_AS(proved_rank(matrix, Control{.cancelled = [] { return true; }}), Cancelled);
    CHECK_THROWS_AS(kernel_basis(matrix, Control{.deadline = Control::Clock::now()}), OutOfBudget);
}

}  // namespace tmesh::test
