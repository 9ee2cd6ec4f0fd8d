#include <doctest/doctest.h>

#include "common/meshes.hpp"
#include "rank/modular/dense_lu.hpp"
#include "rank/modular/dense_product.hpp"

namespace tmesh::test {
namespace {

/// With `extreme`, every entry is p - 1: the sums then come closest to overflow.
DenseMatrix random_dense(Random& random, std::size_t rows, std::size_t width, Word prime,
                         bool extreme = false) {
    DenseMatrix matrix(rows, width);
    for (std::size_t j = 0; j < width; ++j) {
        for (std::size_t i = 0; i < rows; ++i) {
            matrix.column(j)[i] = extreme ? prime - 1 : static_cast<Word>(random() % prime);
        }
    }
    return matrix;
}

}  // namespace

TEST_CASE("every product kernel agrees with the schoolbook product and leaves other rows alone") {
    Random random(6);
    PrimeField field;
    for (const InstructionSet instructions : available_instruction_sets()) {
        for (int trial = 0; trial < trials(24); ++trial, field = field.next()) {
            CAPTURE(trial);
            const std::size_t rows = random() % 40;
            const std::size_t width = random() % 20;
            const std::size_t depth = random() % 600;
            const DenseMatrix a = random_dense(random, rows + 3, depth, field.prime(), trial % 4 == 0);
            const DenseMatrix b = random_dense(random, depth, width, field.prime(), trial % 4 == 0);
            const DenseMatrix before = random_dense(random, rows + 3, width, field.prime());
            const DenseMatrix c(before.view());
            subtract_product(c.view().top(rows), a.view().top(rows), b.view(), field, instructions);
            bool agrees = true;
            for (std::size_t j = 0; j < width; ++j) {
                for (std::size_t i = 0; i < c.rows(); ++i) {
                    std::uint64_t sum = c.column(j)[i];
                    for (std::size_t k = 0; i < rows && k < depth; ++k) {
                        sum = (sum + std::uint64_t{a.column(k)[i]} * b.column(j)[k]) % field.prime();
                    }
                    agrees = agrees && sum == before.column(j)[i];
                }
            }
            CHECK(agrees);
        }
    }
}

TEST_CASE("dense elimination finds the rank of a product of thin matrices") {
    Random random(7);
    const PrimeField field;
    for (int trial = 0; trial < trials(20); ++trial) {
        CAPTURE(trial);
        const std::size_t rank = random() % 150;
        const DenseMatrix product(rank + random() % 200, rank + 10 + random() % 200);
        const DenseMatrix right = random_dense(random, rank, product.width(), field.prime());
        // Zero columns in between make the pivots skip.
        for (int zeros = 0; zeros < 10; ++zeros) {
            std::fill_n(right.column(random() % right.width()), rank, 0);
        }
        subtract_product(product.view(), random_dense(random, product.rows(), rank, field.prime()).view(),
                         right.view(), field);
        CHECK(eliminate_dense(product.view(), product.width(), field, {}).size() == rank);
    }
}

}  // namespace tmesh::test
