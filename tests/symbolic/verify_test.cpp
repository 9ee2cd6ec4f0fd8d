#include "tmesh/verify.hpp"

#include <doctest/doctest.h>

#include "symbolic/symbolic_spaces.hpp"
#include "tmesh/determinants.hpp"
#include "tmesh/error.hpp"

namespace tmesh::test {
namespace {

constexpr const char* cross_ratio_gap =
    "((s4-s7)*(s5-s2)/((s5-s7)*(s4-s2)) - (t4-t7)*(t5-t2)/((t5-t7)*(t4-t2)))";

TEST_CASE("the paper's conditions verify, by f and by g") {
    const SplineSpace space = named_pinwheel();
    const std::string gap = cross_ratio_gap;
    for (const std::string& condition : {
             std::string("f_{3,6,7}(s_{4,5})-f_{2,3,6}(t_{5,4})f_{2,3,6}(s_{4,5})f_{3,6,7}(t_{4,5})=0"),
             std::string("(t4-t7)*(t4-t3)*(t4-t6)/((t5-t7)*(t5-t3)*(t5-t6)) = "
                         "(s5-s2)*(s5-s3)*(s5-s6)/((s4-s2)*(s4-s3)*(s4-s6))"
                         " * (t4-t2)*(t4-t3)*(t4-t6)/((t5-t2)*(t5-t3)*(t5-t6)) * "
                         "(s4-s3)*(s4-s6)*(s4-s7)/((s5-s3)*(s5-s6)*(s5-s7))"),
             gap + " = 0",
             "3/2 * " + gap + "^3 * (s8 - s1) * ((s3-s2)*(t4-t1) + (s7-s5)^2)",
             gap + " * (s7 - t4) / (2*s7 - 2*t4)",
             std::string("(s4*s5 - s4*s2 - s7*s5 + s7*s2)*(t5*t4 - t5*t2 - t7*t4 + t7*t2) ="
                         "(s5*s4 - s5*s2 - s7*s4 + s7*s2)*(t4*t5 - t4*t2 - t7*t5 + t7*t2)"),
         }) {
        CAPTURE(condition);
        CHECK(verify(space, condition).relation == Relation::equivalent);
    }
}

TEST_CASE("a different condition gets coordinates that show it") {
    const SplineSpace space = named_pinwheel();
    const std::string gap = cross_ratio_gap;
    for (const std::string& condition :
         {std::string("s7 = 5"), std::string("s5 - s4 = t5 - t4"), std::string("0 = 0"), std::string("1 = 0"),
          std::string("s4 = s5"), gap + " = 1/1000", gap + "*(s8 - 2*s7 + s1)", gap + "*(s8*t1 - 1234567)",
          gap + "^2 + (s8 - 2*s7)^2"}) {
        CAPTURE(condition);
        const Verification result = verify(space, condition);
        REQUIRE(result.relation == Relation::different);
        REQUIRE(result.counterexample);
        const Witness witness = result.counterexample.value_or(Witness{space.mesh()});
        CHECK((evaluate_formula(condition, witness.coordinates) == Rational(0)) == result.condition_holds);
        CHECK(dimension_by_definition(space_at(space, witness.coordinates).mesh(), space) ==
              (result.condition_holds ? 56 : 57));
    }
}

TEST_CASE("a factor with only irrational zeros gets an isolating interval") {
    const Verification result =
        verify(named_pinwheel(), std::string(cross_ratio_gap) + "*((s8-s1)^2 - 2*(s7-s1)^2)");
    CHECK(result.relation == Relation::different);
    CHECK(result.condition_holds);
    CHECK(result.irrational_counterexample);
}

TEST_CASE("what det prints verifies") {
    for (const char* const name : {"tangle-100820", "tangle-102412", "tangle-103505", "tangle-100004"}) {
        const SplineSpace space = stored_space(name);
        CHECK(verify(space, determinants(space).components[0].conditions[0].polynomial).relation ==
              Relation::equivalent);
    }
    // There two polynomials must vanish at once.
    const SplineSpace thin = stored_space("tangle-103615");
    CHECK(verify(thin, determinants(thin).components[0].generators[0]).relation == Relation::different);
}

TEST_CASE("a condition that makes no sense for the mesh is refused") {
    for (const char* const condition :
         {"s9 = 1", "s4 = ", "1/(s4 - s4) = 0", "1/((s4-s5)^2 - (s5-s4)*(s5-s4)) = 1"}) {
        CHECK_THROWS_AS(verify(named_pinwheel(), condition), InputError);
    }
}

}  // namespace
}  // namespace tmesh::test
