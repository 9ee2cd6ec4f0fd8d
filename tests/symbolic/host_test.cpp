// The library inside programs that have threads, limits or a FLINT of their own.
#include <doctest/doctest.h>
#include <gmp.h>
#include <sys/resource.h>

#include <flint/flint.h>

#include <atomic>
#include <cstdlib>
#include <thread>

#include "support/parallel.hpp"
#include "symbolic/symbolic_spaces.hpp"
#include "tmesh/determinants.hpp"
#include "tmesh/dimension.hpp"
#include "tmesh/verify.hpp"

namespace tmesh::test {
namespace {

TEST_CASE("several threads may run formulas at once") {
    const SplineSpace space = named_pinwheel();
    std::vector<Determinants> results(16);
    parallel_for(results.size(), {}, [&](std::size_t i) { results[i] = determinants(space); });
    for (const Determinants& result : results) {
        CHECK(result.finished());
        CHECK(result.components[0].determinant == results[0].components[0].determinant);
    }
}

TEST_CASE("the child does not wait for the threads of the host's FLINT") {
    flint_set_num_threads(2);
    const Stability result = stability(stored_space("weave-10"), {},
                                       {.deadline = Control::Clock::now() + std::chrono::seconds(60)});
    CHECK(flint_get_num_threads() == 2);
    flint_set_num_threads(1);
    CHECK(result.verdict == Verdict::stable);
}

TEST_CASE("a thread that has used FLINT frees its caches as it ends") {
    static std::atomic<int> cleanups = 0;
    // Numbers beyond a word come from FLINT's cache, and a jump needs exact arithmetic.
    const Mesh mesh = paper_mesh();
    std::vector<Rational> positions;
    for (Index line = 0; line < mesh.lines().size(); ++line) {
        positions.emplace_back(mesh.position(line) * parse_rational("1e40"));
    }
    std::thread([&] {
        flint_register_cleanup_function([] { ++cleanups; });
        CHECK(dimension({move_lines(mesh, positions), Degree{3}}, Method::automatic, {.threads = 1}).value ==
              57);
    }).join();
    CHECK(cleanups == 1);
}

// UndefinedBehaviorSanitizer needs a pipe of its own to check a virtual call, and reports an error without
// one.
TEST_CASE("without a child process, each call gives what is known" *
          doctest::skip(std::string_view(TMESH_SANITIZE).find("undefined") != std::string_view::npos)) {
    // Its jump is found by the child.
    const SplineSpace space = stored_space("slow-witness");
    rlimit files{};
    getrlimit(RLIMIT_NOFILE, &files);
    const rlimit none{0, files.rlim_max};
    setrlimit(RLIMIT_NOFILE, &none);
    const Determinants formulas = determinants(space, {}, {.threads = 1});
    const Stability verdict = stability(space, {}, {.threads = 1});
    const Verification relation = verify(space, "s1 = s2", {}, {.threads = 1});
    setrlimit(RLIMIT_NOFILE, &files);
    CHECK(formulas.components.at(0).generic_rank);
    CHECK(formulas.components.at(0).unfinished.starts_with("cannot start a process"));
    CHECK(verdict.verdict == Verdict::undecided);
    CHECK(verdict.reason.find("cannot start a process") != std::string::npos);
    CHECK(relation.relation == Relation::undecided);
}

}  // namespace
}  // namespace tmesh::test
