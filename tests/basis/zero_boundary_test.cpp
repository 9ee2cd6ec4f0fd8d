#include <doctest/doctest.h>

#include "basis/definition.hpp"
#include "common/meshes.hpp"
#include "common/referee.hpp"
#include "tmesh/analysis.hpp"
#include "tmesh/cellwise.hpp"
#include "tmesh/error.hpp"
#include "tmesh/read.hpp"
#include "tmesh/write.hpp"

namespace tmesh::test {
namespace {

SplineSpace with_zero_boundary(const SplineSpace& space) {
    return {space.mesh(), space.degree(), space.smoothness(), Boundary::zero};
}

TEST_CASE("a grid with a zero boundary has its inner B-splines") {
    for (int degree = 0; degree <= 6; ++degree) {
        const Count inner = std::max(0, 5 - degree);
        CHECK(dimension(SplineSpace(grid_without(5), {degree}, std::nullopt, Boundary::zero)).value ==
              inner * inner);
    }
    CHECK(dimension(SplineSpace(grid_without(5), {3}, Smoothness{1}, Boundary::zero)).value == 8 * 8);
}

TEST_CASE("with a zero boundary, the dimension, bounds, basis and certificates fit the definition") {
    Random random(18);
    Referee referee;
    int not_empty = 0;
    for (int trial = 0; trial < trials(120); ++trial) {
        const SplineSpace space =
            with_zero_boundary(trial % 4 == 0 ? random_tangled_space(random, 2) : random_space(random));
        CAPTURE(to_tmesh(patch_of(space)));
        const Count expected = dimension(CellwiseSpace{space}, Method::definition).value;
        CHECK(dimension(CellwiseSpace{space}).value == expected);
        not_empty += expected > 0 ? 1 : 0;
        if (space.mesh().holes() > 0) {
            CHECK_THROWS_WITH_AS(dimension(space), doctest::Contains("holes"), InputError);
            continue;
        }
        CHECK(referee.dimension(space).value == expected);
        const Bounds range = bounds(space);
        CHECK(range.best_lower <= expected);
        CHECK(expected <= range.upper);
        if (trial % 3 == 0) {
            check_by_definition(basis(space));
            const Stability verdict = referee.stability(space);
            CHECK(verdict.lower <= expected);
            CHECK(expected <= verdict.upper);
        }
    }
    CHECK(not_empty >= 50);
    referee.check();
}

TEST_CASE("a zero boundary can be unstable") {
    Referee referee;
    const SplineSpace space = space_of(read_patches("tests/cases/verdicts/zero-boundary.tmesh").front());
    const Stability verdict = referee.stability(space);
    REQUIRE(verdict.verdict == Verdict::unstable);
    for (const Witness& witness : verdict.witnesses) {
        CHECK(dimension(space.on(witness.mesh), Method::definition).value == witness.dimension);
    }
    referee.check();
}

}  // namespace
}  // namespace tmesh::test
