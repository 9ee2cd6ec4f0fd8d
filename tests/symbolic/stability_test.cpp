#include "tmesh/stability.hpp"

#include <doctest/doctest.h>

#include <fstream>

#include "common/referee.hpp"
#include "io/text/json.hpp"
#include "symbolic/symbolic_spaces.hpp"
#include "tmesh/determinants.hpp"
#include "tmesh/dimension.hpp"
#include "tmesh/families.hpp"
#include "tmesh/read.hpp"

namespace tmesh::test {
namespace {

void check_witnesses(const Stability& result, const SplineSpace& space) {
    REQUIRE(result.verdict == Verdict::unstable);
    REQUIRE(result.witnesses.size() == 2);
    CHECK(result.witnesses[0].dimension == result.generic_dimension);
    CHECK(result.witnesses[0].dimension < result.witnesses[1].dimension);
    CHECK(result.witnesses[1].dimension <= result.upper);
    for (const Witness& witness : result.witnesses) {
        CHECK(dimension_by_definition(witness.mesh, space) == witness.dimension);
        // Moving the lines there is refused unless it is admissible.
        CHECK(dimension(space_at(space, witness.coordinates)).value == witness.dimension);
    }
}

/// No jump on some lines through a random point, found without formulas in several symbols.
void check_no_jump(Random& random, const Stability& result, const SplineSpace& space) {
    const SplineSpace moved = space_at(space, respaced(random, space));
    const std::vector<NamedCoordinate> symbols = determinants(moved).symbols;
    for (int trial = 0; trial < trials(4); ++trial) {
        const NamedCoordinate& symbol =
            symbols[static_cast<std::size_t>(uniform(random, 0, static_cast<int>(symbols.size()) - 1))];
        const DimensionProfile profile =
            determinants(moved, {.free = {symbol.name}}).profile.value_or(DimensionProfile{});
        CHECK(profile.generic_dimension == result.generic_dimension);
        CHECK(profile.jumps.empty());
    }
}

TEST_CASE("the stored cases get their verdicts") {
    Referee referee;
    std::ifstream cases("tests/cases/small/expected.jsonl");
    int verdicts = 0;
    for (std::string line; std::getline(cases, line);) {
        const Json expected = Json::parse(line);
        const std::string file = expected["file"];
        if (!expected.contains("verdict")) {
            continue;
        }
        CAPTURE(file);
        ++verdicts;
        const SplineSpace space = stored_space(file.substr(0, file.find('.')));
        const Stability result = referee.stability(space);
        CHECK(std::string(to_string(result.verdict)) == expected["verdict"].get<std::string>());
        CHECK(result.generic_dimension_proved);
        const Count usual = expected[result.verdict == Verdict::stable ? "dimension" : "lower"];
        CHECK(result.generic_dimension == expected.value("generic_dimension", usual));
        // The definition is slow, and a mesh has the same witnesses at any spacing.
        if (result.verdict == Verdict::unstable && expected["dimension"] != result.generic_dimension) {
            check_witnesses(result, space);
        }
    }
    CHECK(verdicts > 20);
    referee.check();
}

TEST_CASE("a refined block is stable, though det K is zero for the cubic 2 by 2") {
    Referee referee;
    for (const int size : {2, 3, 40}) {
        const SplineSpace space{refined_block(size), Degree{3}};
        const Stability result = referee.stability(space);
        CHECK(result.verdict == Verdict::stable);
        CHECK(result.generic_dimension == dimension(space).value);
        CHECK(result.lower == result.upper);
    }
    CHECK(determinants(stored_space("tangle-100005")).components[0].determinant == "0");
    referee.check();
}

TEST_CASE("verdicts on random spaces hold up") {
    Referee referee;
    Random random(4);
    std::vector<SplineSpace> spaces = spaces_with_cores(random, trials(16));
    for (const char* const name : {"tangle-100003", "tangle-100004", "tangle-100012"}) {
        spaces.push_back(stored_space(name));
    }
    for (const SplineSpace& space : spaces) {
        const Stability result = referee.stability(space);
        if (result.verdict == Verdict::stable) {
            check_no_jump(random, result, space);
        } else {
            check_witnesses(result, space);
        }
    }
    referee.check();
}

TEST_CASE("a witness is found where no even spacing jumps") {
    // The paper's mesh with two more lines between s2 and s4, which no edge of the cycle meets.
    const SplineSpace space = space_of(
        parse_patches(
            "degree 3\nbox -1 -1 7 7\nh 0 -1 7\nh 1 -1 7\nh 4 -1 7\nh 5 -1 7\nv 0 -1 7\nv 1 -1 7\nv 5 -1 7\n"
            "h 2 1 5\nh 3 0 4\nv 2 1 5\nv 3 0 4\nv 4 0 5\nv 1/2 -1 1\nv 3/4 -1 1",
            "lopsided")
            .front());
    check_witnesses(stability(space), space);
}

TEST_CASE("lower smoothness is covered") {
    Referee referee;
    Random random(5);
    const SplineSpace cubic{generate_mesh(Family::pinwheel, {.degree = {1}}), Degree{3}, Smoothness{1}};
    const Stability result = referee.stability(cubic);
    CHECK(result.verdict == Verdict::stable);
    check_no_jump(random, result, cubic);
    // Double lines in x only.
    const SplineSpace mixed{generate_mesh(Family::pinwheel, {.degree = {3}}), Degree{7, 3}, Smoothness{5, 2}};
    const Stability other = referee.stability(mixed);
    REQUIRE(other.witnesses.size() == 2);
    CHECK(dimension(space_at(mixed, other.witnesses[1].coordinates), Method::conformality).value >
          other.generic_dimension);
    referee.check();
}

TEST_CASE("aligned witnesses keep collinear lines together") {
    Referee referee;
    const SplineSpace space{generate_mesh(Family::pinwheel, {.size = 2}), Degree{3}};
    const Stability result = referee.stability(space, {.aligned = true});
    REQUIRE(result.witnesses.size() == 2);
    for (const Witness& witness : result.witnesses) {
        CHECK(witness.coordinates.size() ==
              space.mesh().knots(Axis::x).size() + space.mesh().knots(Axis::y).size());
        CHECK(dimension({witness.mesh, space.degree()}).value == witness.dimension);
    }
    referee.check();
}

TEST_CASE("without time the verdict is undecided, with a range that holds") {
    const Stability result = stability(named_pinwheel(), {}, {.deadline = Control::Clock::now()});
    CHECK(result.verdict == Verdict::undecided);
    CHECK(result.lower <= 56);
    CHECK(result.upper >= 57);
    CHECK_FALSE(result.generic_dimension_proved);
}

}  // namespace
}  // namespace tmesh::test
