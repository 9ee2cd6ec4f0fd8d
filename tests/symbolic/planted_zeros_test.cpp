// Polynomials with a zero at a known admissible point. No argument may say that they have none.
#include <doctest/doctest.h>

#include "symbolic/admissible/positivity.hpp"
#include "symbolic/admissible/samples.hpp"
#include "symbolic/symbolic_spaces.hpp"
#include "symbolic/witness/root_search.hpp"
#include "tmesh/determinants.hpp"
#include "tmesh/read.hpp"
#include "tmesh/verify.hpp"

namespace tmesh::test {
namespace {

/// Symbols 0 to 4 are in x, and 5 to 8 in y. Of these, 1 and 2 may pass one another.
struct Planter {
    Symbols symbols{
        parse_patches("box 0 0 4 3\nh 1 0 4\nh 2 0 4\nv 1 0 1\nv 2 2 3\nv 3 0 3", "mesh").front().mesh, {}};
    SymbolOrder whole{symbols};
    Cone cone{whole, {0, 1, 2, 3, 4, 5, 6, 7, 8}};
    Factoring factoring{symbols, slight_effort};
    Random random{11};
    Point zero{};

    /// Some gaps are huge, so that sampling does not see the zero.
    void choose_zero() {
        zero = whole.stacked_up(
            [&] { return uniform(random, 1, 4) * (uniform(random, 0, 3) == 0 ? 1'000'000'007LL : 1LL); });
        if (uniform(random, 0, 2) == 0) {
            zero[1] = zero[2] = std::min(zero[1], zero[2]);
        }
    }

    Formula positive_difference(Index first, Index last) {
        for (;;) {
            const auto low =
                static_cast<Index>(uniform(random, static_cast<int>(first), static_cast<int>(last)));
            const auto high =
                static_cast<Index>(uniform(random, static_cast<int>(first), static_cast<int>(last)));
            if (cone.precedes(low, high)) {
                return Formula(Difference{high, low});
            }
        }
    }

    Formula positive() { return positive_difference(0, 4) * positive_difference(5, 8); }

    /// Not identically zero.
    Formula vanishing() {
        for (;;) {
            const Formula first = positive();
            const Formula second = positive();
            Formula result = first * Formula(second.value(whole.placement(zero))) -
                             second * Formula(first.value(whole.placement(zero)));
            if (!factoring.simplify(result).empty()) {
                return result;
            }
        }
    }

    [[nodiscard]] bool proves_no_zero(const Formula& formula) const {
        return never_vanishes(formula, factoring, cone, {});
    }

    /// No witness is accepted, so only the elimination can answer.
    [[nodiscard]] bool proves_no_common_zero(const std::vector<std::vector<Formula>>& generators) const {
        const Control control;
        return RootSearch(
                   whole, [](const Location& /*location*/) { return false; }, control)
            .rules_out(generators, factoring, cone);
    }
};

Formula gap(Index high, Index low) {
    return Formula(Difference{high, low});
}

TEST_CASE("a planted zero is never ruled out") {
    Planter planter;
    for (int trial = 0; trial < trials(150); ++trial) {
        planter.choose_zero();
        const Formula f = planter.vanishing();
        const Formula g = planter.vanishing();
        CHECK_FALSE(planter.proves_no_zero(f));
        CHECK_FALSE(planter.proves_no_zero(f * f));
        CHECK_FALSE(planter.proves_no_zero(f * f * planter.positive() + g * g * planter.positive()));
        CHECK(planter.proves_no_zero(planter.positive() + planter.positive()));
    }
}

TEST_CASE("a zero is not lost where two lines tie, or at infinity, or by a sum of squares") {
    const Planter planter;
    CHECK_FALSE(
        planter.proves_no_zero(gap(2, 1) * gap(2, 1) * gap(6, 5) + gap(2, 1) * gap(2, 1) * gap(8, 7)));
    CHECK_FALSE(planter.proves_no_zero((gap(2, 0) - gap(1, 0)) * (gap(2, 0) - gap(1, 0))));
    // Samples would find that tie, so this goes straight to the coefficients.
    const Formula tie = gap(2, 1) * gap(2, 1) * gap(6, 5) + gap(2, 1) * gap(2, 1) * gap(1, 0) * gap(8, 7);
    CHECK_FALSE(
        never_vanishes(group_by_axis(tie, Axis::x, planter.symbols), planter.factoring, planter.cone, {}));
    // This is not projectively invariant. It would have one sign with symbol 5 at infinity.
    const Formula far(Rational(1'000'000'000'000));
    CHECK_FALSE(planter.proves_no_zero(gap(7, 6) * far + gap(8, 6) * far -
                                       gap(6, 5) * gap(8, 7) * gap(8, 7) / far / far / far));
    CHECK_FALSE(
        planter.proves_no_zero(gap(7, 5) * gap(8, 6) * far - gap(6, 5) * gap(6, 5) * gap(7, 5) / far / far));
    // Here a + b >= 2 sqrt(ab) holds with equality at u = w, and cannot give a strict sign.
    const Formula product = gap(6, 5) * gap(8, 7);
    const Formula outweighed = gap(6, 5) * gap(6, 5) - product * Formula(Rational(21, 10)) +
                               gap(8, 7) * gap(8, 7) + gap(7, 6) * gap(7, 6);
    CHECK_FALSE(never_vanishes(group_by_axis(outweighed, Axis::x, planter.symbols), planter.factoring,
                               planter.cone, {}));
    const Formula u = gap(6, 5);
    const Formula w = gap(8, 7) * far;
    CHECK_FALSE(planter.proves_no_zero((u - w) * (u - w)));
    CHECK_FALSE(planter.proves_no_zero((u - gap(8, 7)) * (u - gap(8, 7)) * (gap(1, 0) + gap(4, 3))));
}

TEST_CASE("a planted common zero is never ruled out") {
    Planter planter;
    for (int trial = 0; trial < trials(8); ++trial) {
        planter.choose_zero();
        const Formula f = planter.vanishing();
        const Formula g = planter.vanishing();
        CHECK_FALSE(planter.proves_no_common_zero({{f}, {g}}));
        CHECK_FALSE(planter.proves_no_common_zero({{f}, {g}, {planter.vanishing()}}));
    }
    const Formula even = gap(6, 5) - gap(7, 6);
    const Formula uneven = gap(6, 5) - gap(7, 6) - gap(8, 7);
    const Formula other = gap(3, 0) - gap(4, 3);
    CHECK(planter.proves_no_common_zero({{even}, {uneven}}));
    // The first factors contradict one another, but the second ones do not.
    CHECK_FALSE(planter.proves_no_common_zero({{even, other}, {uneven}}));
    CHECK_FALSE(
        planter.proves_no_common_zero({{even, other}, {uneven, other * Formula(Rational(2)) - gap(4, 3)}}));
    // No symbol can be eliminated from these.
    const Formula square = gap(6, 5) * gap(6, 5) - gap(7, 6) * gap(7, 6) * Formula(Rational(2));
    CHECK_FALSE(planter.proves_no_common_zero(
        {{square}, {gap(3, 0) * gap(3, 0) - gap(4, 3) * gap(4, 3) * Formula(Rational(3))}}));
}

TEST_CASE("a free symbol is bounded by the fixed symbols alone") {
    for (const char* const name : {"two-free-symbols", "lost-condition"}) {
        const SplineSpace space = stored_space(name);
        const Determinants result = determinants(space, {.free = {"s7", "s8"}});
        const std::vector<InstabilityCondition>& conditions = result.components.at(0).conditions;
        REQUIRE(conditions.size() == 1);
        CHECK(conditions[0].polynomial == "s7 - 6");
        CHECK_FALSE(conditions[0].never_zero);
        const SplineSpace moved = space_at(space, with_value(with_value(result.symbols, "s7", 6), "s8", 7));
        CHECK(dimension_by_definition(moved.mesh(), space) > dimension_by_definition(space.mesh(), space));
    }
    // With s8 fixed at 11/2, s7 cannot reach 6.
    CHECK(determinants(stored_space("two-free-symbols"), {.free = {"s7"}})
              .components.at(0)
              .conditions.at(0)
              .never_zero);
}

TEST_CASE("a condition with a zero is not called free of zeros, whichever symbols are free") {
    Random random(12);
    const SplineSpace space = named_pinwheel();
    const std::vector<NamedCoordinate> jump = determinants(space).symbols;
    for (int trial = 0; trial < trials(40); ++trial) {
        // Squeezing neighbours together takes each out of the other's reach of its old place.
        const auto on_axis = static_cast<std::size_t>(uniform(random, 1, 5));
        const std::size_t first = on_axis + (uniform(random, 0, 1) == 0 ? 0 : 8);
        const std::size_t count =
            std::min<std::size_t>(static_cast<std::size_t>(uniform(random, 2, 4)), 8 - first % 8);
        std::vector<NamedCoordinate> squeezed = jump;
        SymbolOptions options;
        for (std::size_t i = first; i < first + count; ++i) {
            squeezed[i].value = squeezed[i - 1].value + Rational(1, uniform(random, 5, 9));
            options.free.push_back(jump[i].name);
        }
        const Determinants result = determinants(space_at(space, squeezed), options);
        const bool untouched = result.components.at(0).determinant == "0";
        CHECK((untouched || std::ranges::any_of(
                                result.components[0].conditions, [&](const InstabilityCondition& condition) {
                                    return !condition.never_zero &&
                                           evaluate_formula(condition.polynomial, jump) == Rational(0);
                                })));
    }
}

TEST_CASE("a condition that misses a jump, or adds a zero, is not called equivalent") {
    const SplineSpace pinwheel = named_pinwheel();
    const std::string own = determinants(pinwheel).components.at(0).conditions.at(0).polynomial;
    CHECK(verify(pinwheel, own).equivalence == Equivalence::same_factors);
    // The second factor is zero only where two equations hold, which no search along a line finds.
    const std::string thin = "(1009*(s8 - s7) - 997*(s2 - s1))^2 + (1013*(t8 - t7) - 991*(t2 - t1))^2";
    const std::string product = "(" + own + ")*(" + thin + ")";
    for (const std::string& condition : {product, std::string("s8 = s1"), std::string("0 = 0")}) {
        CHECK(verify(pinwheel, condition).relation != Relation::equivalent);
    }
    // This mesh has no condition, and jumps where two generators are zero.
    CHECK(verify(stored_space("tangle-103615"), "1 = 0").relation == Relation::different);
    const SplineSpace stable = stored_space("tangle-100004");
    CHECK(verify(stable, "1 = 0").equivalence == Equivalence::both_empty);
    CHECK(verify(stable, "0 = 0").relation == Relation::different);
}

}  // namespace
}  // namespace tmesh::test
