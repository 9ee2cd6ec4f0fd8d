// The bounds of `tmesh analyze`.
#include <benchmark/benchmark.h>

#include "tmesh/bounds.hpp"
#include "tmesh/families.hpp"
#include "tmesh/partition.hpp"

namespace tmesh {
namespace {

/// The counters say what was proved.
void measure_bounds(benchmark::State& state, Family family, const BoundsOptions& options) {
    const SplineSpace space{generate_mesh(family, {.size = static_cast<Index>(state.range(0))}), Degree{3}};
    bool optimal = false;
    for ([[maybe_unused]] auto pass : state) {
        optimal = bounds(space, options).upper_is_optimal;
    }
    state.counters["cndc_edges"] = static_cast<double>(complete_partition(space).cndc_edges);
    state.counters["optimal"] = optimal ? 1 : 0;
    state.SetItemsProcessed(state.iterations() * static_cast<std::int64_t>(space.mesh().vertices().size()));
}

/// Compare the two methods at the same size.
void ordering_by_search(benchmark::State& state) {
    measure_bounds(state, Family::weave, {});
}
BENCHMARK(ordering_by_search)->Arg(7)->Arg(13)->Arg(16)->Arg(20)->Unit(benchmark::kMillisecond);

void ordering_by_subset_recursion(benchmark::State& state) {
    measure_bounds(state, Family::weave, {.method = OrderingMethod::subsets});
}
BENCHMARK(ordering_by_subset_recursion)->Arg(7)->Unit(benchmark::kMillisecond);

/// Items are vertices, and their rate should hardly fall with the size.
void bounds_of_large_meshes(benchmark::State& state, Family family) {
    measure_bounds(state, family, {});
}
BENCHMARK_CAPTURE(bounds_of_large_meshes, weave, Family::weave)
    ->Arg(316)
    ->Arg(1000)
    ->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(bounds_of_large_meshes, quadtree, Family::quadtree)
    ->Arg(316)
    ->Arg(1000)
    ->Unit(benchmark::kMillisecond);

}  // namespace
}  // namespace tmesh
