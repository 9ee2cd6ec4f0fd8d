// Formulas and verdicts. The algebra runs in a child process, so these take real time.
#include <benchmark/benchmark.h>
#include <fmt/format.h>

#include <chrono>
#include <cstdio>
#include <string>
#include <vector>

#include "tmesh/determinants.hpp"
#include "tmesh/families.hpp"
#include "tmesh/stability.hpp"
#include "tmesh/symbolic_matrix.hpp"

namespace tmesh {
namespace {

SplineSpace four_edge_cycle(int degree) {
    return {generate_mesh(Family::pinwheel, {.degree = {degree}}), Degree{degree}};
}

template <class Work>
double seconds_of(int repeats, Work work) {
    const auto start = std::chrono::steady_clock::now();
    for (int i = 0; i < repeats; ++i) {
        work();
    }
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count() / repeats;
}

double cycle_formula_seconds(int degree) {
    const SplineSpace space = four_edge_cycle(degree);
    return seconds_of(50, [&] { benchmark::DoNotOptimize(determinants(space)); });
}

void cycle_formula_by_degree(benchmark::State& state) {
    for ([[maybe_unused]] auto pass : state) {
        const double cubic = cycle_formula_seconds(3);
        state.counters["degree_3_ms"] = 1000 * cubic;
        state.counters["degree_10_over_3"] = cycle_formula_seconds(10) / cubic;
    }
}
BENCHMARK(cycle_formula_by_degree)->Iterations(1)->UseRealTime()->Unit(benchmark::kMillisecond);

/// Expands and factors det K with its denominators cleared. A column of a cycle's K holds one quotient and
/// a 1.
std::string singular_script(const FormulaMatrix& k) {
    std::string script = "ring R = 0, (";
    for (const NamedCoordinate& symbol : k.symbols) {
        script += symbol.name + (&symbol == &k.symbols.back() ? "), dp; matrix K[4][4];" : ",");
    }
    std::vector<std::string> denominators(k.columns.size());
    for (const auto& entry : k.entries) {
        if (const std::size_t bar = entry.value.find('/'); bar != std::string::npos) {
            denominators[entry.column] = entry.value.substr(bar + 1);
        }
    }
    for (const auto& [row, column, value] : k.entries) {
        const std::size_t bar = value.find('/');
        script +=
            fmt::format("K[{},{}] = {};", row + 1, column + 1,
                        bar == std::string::npos ? value + '*' + denominators[column] : value.substr(0, bar));
    }
    return script + "poly D = det(K); list F = factorize(D); size(D); quit;";
}

void cycle_formula_against_singular(benchmark::State& state) {
    const int degree = static_cast<int>(state.range(0));
    const std::string command =
        fmt::format("Singular -q -c '{}' </dev/null",
                    singular_script(symbolic_matrix(four_edge_cycle(degree), MatrixName::k)));
    for ([[maybe_unused]] auto pass : state) {
        std::string terms(32, '\0');
        const double singular = seconds_of(1, [&] {
            // NOLINTNEXTLINE(bugprone-command-processor): the test needs a shell.
            if (FILE* const output = popen(command.c_str(), "r")) {
                terms.resize(std::fread(terms.data(), 1, terms.size(), output));
                pclose(output);
            }
        });
        if (terms.empty() || terms[0] < '1' || terms[0] > '9') {
            state.SkipWithError("Singular is not installed, or failed");
            break;
        }
        state.counters["expanded_terms"] = std::stod(terms);
        state.counters["singular_s"] = singular;
        state.counters["times_faster"] = singular / cycle_formula_seconds(degree);
    }
}
BENCHMARK(cycle_formula_against_singular)
    ->ArgName("degree")
    ->Arg(5)
    ->Iterations(1)
    ->UseRealTime()
    ->Unit(benchmark::kSecond);

void jumps_of_one_symbol(benchmark::State& state) {
    const auto size = static_cast<Index>(state.range(0));
    const SplineSpace space{generate_mesh(Family::weave, {.size = size}), Degree{3}};
    for ([[maybe_unused]] auto pass : state) {
        const Determinants result = determinants(space, {.free = {fmt::format("s{}", size / 2)}});
        state.counters["edges"] = static_cast<double>(result.components[0].edges.size());
    }
}
BENCHMARK(jumps_of_one_symbol)->ArgName("size")->Arg(24)->UseRealTime()->Unit(benchmark::kMillisecond);

void quadtree_verdict(benchmark::State& state) {
    const SplineSpace space{generate_mesh(Family::quadtree, {.size = static_cast<Index>(state.range(0))}),
                            Degree{3}};
    for ([[maybe_unused]] auto pass : state) {
        state.SetLabel(std::string(to_string(stability(space).verdict)));
    }
}
BENCHMARK(quadtree_verdict)
    ->ArgName("size")
    ->Arg(100)
    ->Arg(300)
    ->UseRealTime()
    ->Unit(benchmark::kMillisecond);

}  // namespace
}  // namespace tmesh
