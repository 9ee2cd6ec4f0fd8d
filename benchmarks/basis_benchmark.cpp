// Cubic bases on meshes of about 10,000 vertices, and of four times as many. The cost should follow the
// output, so compare the rates of the two sizes.
#include <benchmark/benchmark.h>

#include "tmesh/audit.hpp"
#include "tmesh/families.hpp"
#include "tmesh/write_basis.hpp"

namespace tmesh {
namespace {

const Control one_thread{.threads = 1};

SplineSpace benchmark_space(const benchmark::State& state, Family family, Spacing spacing) {
    return {generate_mesh(family, {.size = static_cast<Index>(state.range(0)), .spacing = spacing}),
            Degree{3}};
}

/// Items are functions.
void find_basis(benchmark::State& state, Family family, Spacing spacing) {
    const SplineSpace space = benchmark_space(state, family, spacing);
    for ([[maybe_unused]] auto pass : state) {
        const Basis functions = basis(space, one_thread);
        state.SetItemsProcessed(state.items_processed() + functions.size());
        state.counters["cells"] = static_cast<double>(space.mesh().cells().size());
        state.counters["functions"] = functions.size();
        state.counters["bsplines"] = functions.bsplines();
    }
}

/// From the mesh to the whole JSON text.
void find_and_write_basis(benchmark::State& state, Family family, Spacing spacing) {
    const SplineSpace space = benchmark_space(state, family, spacing);
    for ([[maybe_unused]] auto pass : state) {
        const std::string text = write_basis(basis(space, one_thread), BasisFormat::json, {}, one_thread);
        state.SetBytesProcessed(state.bytes_processed() + std::ssize(text));
        state.counters["output"] = static_cast<double>(text.size());
    }
}

void audit_bsplines(benchmark::State& state, Family family, Spacing spacing) {
    const SplineSpace space = benchmark_space(state, family, spacing);
    const Basis known = basis(space);
    std::vector<ListedFunction> functions;
    for (Index function = 0; function < known.bsplines(); ++function) {
        functions.push_back({std::to_string(function), known.bspline(function).value_or(BSpline{})});
    }
    for ([[maybe_unused]] auto pass : state) {
        state.SetItemsProcessed(state.items_processed() + audit(space, functions, one_thread).rank);
    }
}

void at_both_sizes(benchmark::internal::Benchmark* cases) {
    cases->Arg(100)->Arg(200)->Unit(benchmark::kMillisecond);
}

BENCHMARK_CAPTURE(find_basis, tensor, Family::tensor, Spacing::random)->Apply(at_both_sizes);
BENCHMARK_CAPTURE(find_basis, quadtree, Family::quadtree, Spacing::even)->Apply(at_both_sizes);
BENCHMARK_CAPTURE(find_and_write_basis, tensor, Family::tensor, Spacing::random)->Apply(at_both_sizes);
BENCHMARK_CAPTURE(find_and_write_basis, quadtree, Family::quadtree, Spacing::even)->Apply(at_both_sizes);
BENCHMARK_CAPTURE(audit_bsplines, tensor, Family::tensor, Spacing::random)->Apply(at_both_sizes);

}  // namespace
}  // namespace tmesh
