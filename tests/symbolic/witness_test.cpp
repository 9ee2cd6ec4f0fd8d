#include <doctest/doctest.h>

#include "common/referee.hpp"
#include "symbolic/admissible/samples.hpp"
#include "symbolic/study.hpp"
#include "symbolic/symbolic_spaces.hpp"
#include "symbolic/witness/exact_jump.hpp"
#include "tmesh/determinants.hpp"
#include "tmesh/dimension.hpp"
#include "tmesh/report.hpp"

namespace tmesh::test {
namespace {

/// The coordinates with the irrational ones right to about this many bits, by bisection.
std::vector<NamedCoordinate> approximately(const IrrationalWitness& witness, int bits) {
    const auto at = [&](const std::string& formula, const Rational& value) {
        return evaluate_formula(formula, std::vector<NamedCoordinate>{{witness.symbol, value}}).value_or(0);
    };
    auto [polynomial, low, high] = witness.value;
    REQUIRE(at(polynomial, low).sign() * at(polynomial, high).sign() < 0);
    for (int bit = 0; bit < bits; ++bit) {
        const Rational middle = (low + high) / 2;
        (at(polynomial, middle).sign() == at(polynomial, low).sign() ? low : high) = middle;
    }
    std::vector<NamedCoordinate> coordinates = with_value(witness.coordinates, witness.symbol, low);
    for (const DependentCoordinate& next : witness.dependent) {
        CHECK(next.low < at(next.formula, low));
        CHECK(at(next.formula, low) < next.high);
        coordinates = with_value(coordinates, next.symbol, at(next.formula, low));
    }
    return coordinates;
}

TEST_CASE("the generators vanish at each irrational witness") {
    Referee referee;
    const SplineSpace space = stored_space("two-irrational-coordinates");
    Stability result = referee.stability(space);
    CHECK(result.generic_dimension == 40);
    REQUIRE(result.irrational_witness);
    std::vector<IrrationalWitness> witnesses{result.irrational_witness.value_or(IrrationalWitness())};
    // It keeps the simplest. Others have several irrational coordinates.
    const Control control;
    const Study study(space, {}, control);
    const CoreComponent& component = study.component(0);
    const Cone cone = search_cone(study.whole(), component.symbols);
    for (std::size_t start = 0; start < 100 && witnesses.size() < 6; ++start) {
        const std::optional<RoughJump> rough = find_rough_jump(component, cone, start, control);
        for (std::size_t attempt = 0; rough && attempt < 4; ++attempt) {
            const std::optional<Location> location =
                exact_jump_near(*rough, component, cone, start + attempt, short_guess, control);
            if (location && !location->following.empty()) {
                witnesses.push_back(study.irrational_witness_at(*location));
            }
        }
    }
    REQUIRE(witnesses.size() > 1);
    const std::vector<std::string> generators = determinants(space).components.at(0).generators;
    CHECK(generators.size() > 1);
    for (const IrrationalWitness& witness : witnesses) {
        const std::vector<NamedCoordinate> near = approximately(witness, 2'000);
        // Moving the lines there is refused unless it is admissible.
        CHECK(dimension(space_at(space, near)).value == 40);
        for (const std::string& generator : generators) {
            CHECK(abs(evaluate_formula(generator, near).value_or(1)) < parse_rational("1e-100"));
        }
    }
    result.irrational_witness = witnesses.back();
    for (const std::string& report : {to_json(result, space), to_text(result, space)}) {
        CHECK(report.find(witnesses.back().dependent.at(0).formula) != std::string::npos);
    }
    referee.check();
}

TEST_CASE("the rank at a root drops only at the roots of the determinant") {
    const PolynomialRows rows{{{0, 1}, {2, 0}}, {{1, 0}, {0, 1}}};
    CHECK(rank_at_root(rows, {-2, 0, 1}, {}) == 1);
    CHECK(rank_at_root(rows, {-3, 0, 1}, {}) == 2);
}

TEST_CASE("meshes that need pieces, gaps or a numerical search get their verdicts") {
    Referee referee;
    for (const char* const name : {"open-2", "open-4", "cycle-d5-r2", "cycle-d6-r3"}) {
        CAPTURE(name);
        const Stability result = referee.stability(stored_space(name));
        CHECK(result.verdict == Verdict::stable);
        CHECK(result.generic_dimension == dimension(stored_space(name), Method::conformality).value);
    }
    CHECK(referee.stability(stored_space("no-sign-pattern"), {.aligned = true}).verdict == Verdict::stable);
    CHECK(referee.stability(stored_space("open-1"), {.aligned = true}).verdict == Verdict::unstable);
    for (const char* const name : {"slow-witness", "far-apart-gaps"}) {
        const SplineSpace space = stored_space(name);
        const Stability result = referee.stability(space);
        REQUIRE(result.witnesses.size() == 2);
        CHECK(dimension(space_at(space, result.witnesses[1].coordinates), Method::conformality).value >
              result.generic_dimension);
    }
    referee.check();
}

TEST_CASE("the edges that jump are named, and no others") {
    // The fifth T l-edge is pinned.
    const Stability result = stability(named_pinwheel());
    const std::vector<Highlight> highlights = highlights_of(result);
    REQUIRE(highlights.size() == 1);
    CHECK(highlights[0].segments.size() == 4);
    CHECK(to_json(result, named_pinwheel())
              .ends_with(
                  R"("jumping":[{"edges":["l1","l2","l3","l4"],"box":["0","0","5","5"]}],"undecided":[]})"));
    const Stability hurried = stability(named_pinwheel(), {}, {.deadline = Control::Clock::now()});
    CHECK(to_text(hurried, named_pinwheel()).find("undecided on l1, l2, l3, l4,") != std::string::npos);
    CHECK(highlights_of(stability(pinwheel_around_cycles(3, false))).at(0).segments.size() == 4);
    CHECK(highlights_of(stability(stored_space("open-2"))).empty());
}

}  // namespace
}  // namespace tmesh::test
