// Spaces with a known jump. stability() would find most of them before it tries any proof, so here each
// argument for "stable" is called by itself.
#include <doctest/doctest.h>

#include "symbolic/component_study.hpp"
#include "symbolic/symbolic_spaces.hpp"
#include "tmesh/dimension.hpp"
#include "tmesh/families.hpp"
#include "tmesh/stability.hpp"

namespace tmesh::test {
namespace {

/// What the arguments claim, when no witness is accepted, must hold at the given and at other coordinates.
void check_claims(Random& random, const SplineSpace& space, const std::vector<Count>& dimensions,
                  const Effort& effort = slight_effort) {
    const Control control;
    Study study(space, {}, control);
    const std::vector<std::size_t> open = study.core().open_components();
    study.run({open.size(),
               [&](std::size_t task, const Control& inner, const Report& report) {
                   RootSearch search(
                       study.whole(), [](const Location& /*location*/) { return false; }, inner);
                   ComponentStudy(study, open[task], effort, inner, report).jump_conditions(search, false);
               },
               [](std::size_t /*task*/, const Finding& /*finding*/) { return true; }});
    const StabilityEvidence evidence = study.evidence();
    Count least = evidence.settled;
    Count most = evidence.settled;
    for (const ComponentEvidence& component : evidence.components) {
        least += component.least;
        most += component.most;
    }
    std::vector<Count> seen = dimensions;
    seen.push_back(dimension(space, Method::conformality).value);
    seen.push_back(dimension(space_at(space, respaced(random, space)), Method::conformality).value);
    CHECK(least <= std::ranges::min(seen));
    CHECK(most >= std::ranges::max(seen));
}

TEST_CASE("no argument calls a space stable that is known to jump") {
    Random random(21);
    std::vector<SplineSpace> spaces{named_pinwheel()};
    for (const char* const name : {"tangle-100820-even", "tangle-101128-even", "tangle-102086-even",
                                   "tangle-102412-even", "tangle-103505-even", "tangle-103615-even"}) {
        spaces.push_back(stored_space(name));
    }
    // With double lines, the determinant is not a single sum of paths.
    const SplineSpace layered{generate_mesh(Family::pinwheel, {.degree = {3}}), Degree{7, 3},
                              Smoothness{5, 2}};
    spaces.emplace_back(stability(layered).witnesses.at(1).mesh, layered.degree(), layered.smoothness());
    for (const SplineSpace& space : spaces) {
        // Only the places come from the code under test.
        const std::vector<Witness> witnesses = stability(space).witnesses;
        REQUIRE(witnesses.size() == 2);
        const Count usual =
            dimension({witnesses[0].mesh, space.degree(), space.smoothness()}, Method::conformality).value;
        REQUIRE(dimension(space, Method::conformality).value > usual);
        check_claims(random, space, {usual});
    }
    // With triple lines and so few products, Laplace's expansion leaves the determinant in slices, which have
    // their own proof.
    const SplineSpace triple{generate_mesh(Family::pinwheel), Degree{11, 3}, Smoothness{8, 2}};
    check_claims(random, triple, {stability(triple).witnesses.at(1).dimension},
                 {3'000, full_effort.monomials});
    for (const auto& [name, jump] : {std::pair("13-cells-biquadratic", 14),
                                     {"17-cells-bicubic", 21},
                                     {"slow-witness", 50},
                                     {"two-irrational-coordinates", 41}}) {
        const std::string file = name;
        CAPTURE(file);
        check_claims(random, stored_space(file), {jump});
    }
}

TEST_CASE("the claims hold on random spaces, at even and at random spacing") {
    Random random(22);
    for (const SplineSpace& space : spaces_with_cores(random, trials(40))) {
        const Symbols symbols(space.mesh(), {});
        std::vector<NamedCoordinate> even = symbols.named();
        for (Index symbol = 0; symbol < symbols.size(); ++symbol) {
            even[symbol].value = symbols.knot(symbol);
        }
        check_claims(random, space, {dimension(space_at(space, even), Method::conformality).value});
    }
}

TEST_CASE("polynomial solutions count only where their lines cannot move apart") {
    const SplineSpace space = grid_with_split_side();
    Random random(23);
    const Symbols symbols(space.mesh(), {});
    const Count apart = dimension_by_definition(
        space_at(space, with_value(symbols.named(), "s2_2", Rational(3, 2))).mesh(), space);
    CHECK(apart < dimension(space).value);
    check_claims(random, space, {apart});
}

}  // namespace
}  // namespace tmesh::test
