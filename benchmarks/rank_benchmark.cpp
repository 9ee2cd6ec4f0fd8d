// The hot kernels of `tmesh dim`.
#include <benchmark/benchmark.h>

#include <random>

#include "rank/modular/dense_lu.hpp"
#include "rank/modular/dense_product.hpp"

namespace tmesh {
namespace {

DenseMatrix random_square(std::size_t size, const PrimeField& field) {
    std::mt19937 random(1);
    DenseMatrix matrix(size, size);
    for (std::size_t j = 0; j < size; ++j) {
        std::generate_n(matrix.column(j), size, [&] { return field.reduce(std::uint64_t{random()}); });
    }
    return matrix;
}

/// Items are modular multiply-adds.
void modular_product(benchmark::State& state) {
    const auto set = static_cast<std::size_t>(state.range(0));
    if (set >= available_instruction_sets().size()) {
        state.SkipWithError("this processor lacks the instructions");
        return;
    }
    constexpr std::int64_t size = 256;
    const PrimeField field;
    const DenseMatrix a = random_square(size, field);
    const DenseMatrix c = random_square(size, field);
    for ([[maybe_unused]] auto pass : state) {
        subtract_product(c.view(), a.view(), a.view(), field, available_instruction_sets()[set]);
    }
    state.SetItemsProcessed(state.iterations() * size * size * size);
}
BENCHMARK(modular_product)->ArgName("portable_avx2_avx512")->DenseRange(0, 2);

void dense_elimination(benchmark::State& state) {
    const std::int64_t size = state.range(0);
    const PrimeField field;
    const DenseMatrix matrix = random_square(static_cast<std::size_t>(size), field);
    for ([[maybe_unused]] auto pass : state) {
        benchmark::DoNotOptimize(
            eliminate_dense(DenseMatrix(matrix.view()).view(), matrix.width(), field, {.threads = 1}));
    }
    state.SetItemsProcessed(state.iterations() * size * size * size / 3);
}
BENCHMARK(dense_elimination)->Arg(128)->Arg(512)->Arg(2048)->Unit(benchmark::kMillisecond);

}  // namespace
}  // namespace tmesh
