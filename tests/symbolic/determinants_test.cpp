#include "tmesh/determinants.hpp"

#include <doctest/doctest.h>

#include <algorithm>

#include "cofactor/matrices.hpp"
#include "rank/dense_determinant.hpp"
#include "rank/rank.hpp"
#include "symbolic/symbolic_spaces.hpp"
#include "tmesh/dimension.hpp"
#include "tmesh/error.hpp"
#include "tmesh/families.hpp"
#include "tmesh/read.hpp"
#include "tmesh/symbolic_matrix.hpp"
#include "tmesh/verify.hpp"
#include "tmesh/write_determinants.hpp"

namespace tmesh::test {
namespace {

/// Of each component of the core, in exact numbers.
std::vector<RationalMatrix> numeric_couplings(const SplineSpace& space) {
    const LayerSystem system(space);
    std::vector<RationalMatrix> matrices;
    for (const Subsystem& part : active_components(system, peel_to_core(system))) {
        matrices.push_back(coupling_matrix(part, RationalNodes(space.mesh()), default_references(part)));
    }
    return matrices;
}

/// The formulas must give each determinant, and say where the rank drops. Returns the regular determinants.
int check_formulas_at(const Determinants& result, const SplineSpace& space,
                      const std::vector<NamedCoordinate>& point) {
    const auto vanishes = [&](const std::string& polynomial) {
        CHECK(polynomial.find('/') == std::string::npos);
        return evaluate_formula(polynomial, point) == Rational(0);
    };
    const std::vector<RationalMatrix> matrices = numeric_couplings(space_at(space, point));
    REQUIRE(matrices.size() == result.components.size());
    int regular = 0;
    for (std::size_t i = 0; i < matrices.size(); ++i) {
        const ComponentDeterminant& part = result.components[i];
        REQUIRE(part.unfinished.empty());
        REQUIRE(part.determinant.has_value() == (matrices[i].rows() == matrices[i].columns()));
        if (part.determinant) {
            CHECK(evaluate_formula(*part.determinant, point) == dense_determinant(matrices[i]));
            regular += part.determinant != "0" ? 1 : 0;
        }
        const bool drops =
            std::ranges::any_of(part.conditions, vanishes, &InstabilityCondition::polynomial) ||
            (!part.generators.empty() && std::ranges::all_of(part.generators, vanishes));
        const Count rank = proved_rank(matrices[i]).rank;
        CHECK(rank <= part.generic_rank);
        CHECK((rank < part.generic_rank) == drops);
    }
    return regular;
}

TEST_CASE("the paper's mesh jumps where two cross-ratios are equal") {
    const Determinants result = determinants(named_pinwheel());
    REQUIRE(result.components.size() == 1);
    REQUIRE(result.components[0].conditions.size() == 1);
    const InstabilityCondition& condition = result.components[0].conditions[0];
    CHECK(condition.polynomial ==
          "(s4 - s2)*(s7 - s5)*(t5 - t2)*(t7 - t4) - (s5 - s2)*(s7 - s4)*(t4 - t2)*(t7 - t5)");
    const Equation ratios = condition.cross_ratios.value_or(Equation{"1", "1"});
    Random random(1);
    const std::vector<NamedCoordinate> point = respaced(random, named_pinwheel());
    CHECK(evaluate_formula(ratios.left + " - " + ratios.right, result.symbols) == Rational(0));
    CHECK(evaluate_formula(ratios.left, point) ==
          evaluate_formula("(s5-s7)*(s4-s2)/((s4-s7)*(s5-s2))", point));
    CHECK(evaluate_formula(ratios.right, point) ==
          evaluate_formula("(t5-t7)*(t4-t2)/((t4-t7)*(t5-t2))", point));
}

TEST_CASE("a cycle of four edges has one short condition at every degree") {
    Random random(2);
    for (const int degree : {3, 4, 5, 10, 30}) {
        const SplineSpace space{generate_mesh(Family::pinwheel, {.degree = {degree}}), Degree{degree}};
        const Determinants result = determinants(space);
        CHECK(check_formulas_at(result, space, respaced(random, space)) == 1);
        REQUIRE(result.components[0].conditions.size() == 1);
        CHECK(result.components[0].conditions[0].polynomial.size() < 200);
    }
}

TEST_CASE("where K is not square, two short polynomials may have to vanish at once") {
    const ComponentDeterminant part = determinants(stored_space("tangle-100003")).components.at(0);
    CHECK(part.generic_rank == 8);
    CHECK(part.conditions.empty());
    REQUIRE(part.generators.size() == 2);
    // Each is a difference of two products of five.
    CHECK(std::ranges::count(part.generators[0] + part.generators[1], '(') == 20);
}

TEST_CASE("a large component has the condition of its small unstable part") {
    Random random(8);
    const std::string condition = determinants(named_pinwheel()).components.at(0).conditions.at(0).polynomial;
    for (const bool square : {true, false}) {
        const SplineSpace space = pinwheel_around_cycles(8, square);
        const Determinants result = determinants(space);
        REQUIRE(result.components.size() == 1);
        CHECK(result.components[0].rows > 100);
        check_formulas_at(result, space, result.symbols);
        CHECK(check_formulas_at(result, space, respaced(random, space)) == (square ? 1 : 0));
        std::vector<InstabilityCondition> conditions = result.components[0].conditions;
        std::erase_if(conditions, [](const InstabilityCondition& own) { return own.never_zero; });
        REQUIRE(conditions.size() == 1);
        CHECK(conditions[0].polynomial == condition);
        CHECK(verify(space, condition).relation == Relation::equivalent);
    }
}

TEST_CASE("formulas agree with exact numbers at random points, and at those where the rank drops") {
    Random random(3);
    std::vector<SplineSpace> spaces = spaces_with_cores(random, trials(30));
    for (const char* const name :
         {"tangle-100003", "tangle-100004", "tangle-100820-even", "tangle-101128-even", "tangle-102086-even",
          "tangle-102412-even", "tangle-103505-even", "tangle-103615-even", "holes-103",
          "quadtree-1-degree-2"}) {
        spaces.push_back(stored_space(name));
    }
    // With double lines the entries are Hermite's.
    spaces.emplace_back(generate_mesh(Family::pinwheel, {.degree = {1}}), Degree{3}, Smoothness{1});
    int regular = 0;
    for (const SplineSpace& space : spaces) {
        const Determinants result = determinants(space);
        check_formulas_at(result, space, result.symbols);
        regular += check_formulas_at(result, space, respaced(random, space));
    }
    CHECK(regular >= 3);
}

TEST_CASE("with some symbols free the others stand for their values") {
    for (const char* const name : {"paper-generic", "tangle-101128", "tangle-102412-even"}) {
        const SplineSpace space = stored_space(name);
        for (const std::vector<std::string>& free :
             {std::vector<std::string>{"s4"}, {"s1"}, {"s4", "t4"}, {"s4", "s5", "t_5"}}) {
            const Determinants result = determinants(space, {.free = free});
            check_formulas_at(result, space, result.symbols);
            const Rational nudged = *evaluate_formula(free[0] + " + 1/7", result.symbols);
            check_formulas_at(result, space, with_value(result.symbols, free[0], nudged));
            CHECK(result.profile.has_value() == (free.size() == 1));
        }
    }
    CHECK_THROWS_AS(determinants(named_pinwheel(), {.free = {"u3"}}), InputError);
}

TEST_CASE("the definition sees the jump at every reported root, and none beside it") {
    int rational = 0;
    int irrational = 0;
    for (const char* const name : {"paper-generic", "tangle-102412"}) {
        const SplineSpace space = stored_space(name);
        for (const NamedCoordinate& symbol : determinants(space).symbols) {
            const Determinants result = determinants(space, {.free = {symbol.name}});
            REQUIRE(result.profile);
            const DimensionProfile profile = result.profile.value_or(DimensionProfile{});
            const auto at = [&](const Rational& value) {
                return space_at(space, with_value(result.symbols, symbol.name, value));
            };
            Count here = profile.generic_dimension;
            for (const Jump& jump : profile.jumps) {
                here = jump.value.low == symbol.value ? jump.dimension : here;
                if (jump.value.is_rational()) {
                    ++rational;
                    CHECK(dimension_by_definition(at(jump.value.low).mesh(), space) == jump.dimension);
                    CHECK(jump.dimension > profile.generic_dimension);
                    continue;
                }
                ++irrational;
                const auto sign_at = [&](const Rational& value) {
                    return evaluate_formula(determinants(space).components[0].conditions[0].polynomial,
                                            with_value(result.symbols, symbol.name, value))
                        .value_or(0)
                        .sign();
                };
                CHECK(sign_at(jump.value.low) * sign_at(jump.value.high) == -1);
                CHECK(dimension(at(jump.value.low)).value == profile.generic_dimension);
            }
            CHECK(dimension(space).value == here);
        }
    }
    CHECK(rational >= 8);
    CHECK(irrational >= 1);
}

TEST_CASE("one free symbol works on a component too large for a formula") {
    const SplineSpace space{generate_mesh(Family::weave, {.size = 24, .spacing = Spacing::even}), Degree{3}};
    const Determinants result = determinants(space, {.free = {"s12"}});
    REQUIRE(result.profile);
    CHECK(result.components[0].edges.size() >= 100);
    const DimensionProfile profile = result.profile.value_or(DimensionProfile{});
    const Rational given = *evaluate_formula("s12", result.symbols);
    const auto jump =
        std::ranges::find(profile.jumps, given, [](const Jump& each) { return each.value.low; });
    CHECK(dimension(space).value ==
          (jump == profile.jumps.end() ? profile.generic_dimension : jump->dimension));
    CHECK(dimension(space_at(space, with_value(result.symbols, "s12", given + Rational(1, 97)))).value ==
          profile.generic_dimension);
}

TEST_CASE("collinear lines have their own symbols unless they are aligned") {
    const SplineSpace space = space_of(
        parse_patches("degree 1\nx s3=0 mid=1 mid_2=7\nbox s3 0 2 3\nh 1 0 2\nh 2 0 2\nv mid 0 1\nv mid 2 3",
                      "two")
            .front());
    const auto names = [&](bool aligned) {
        std::string list;
        for (const NamedCoordinate& symbol : determinants(space, {.aligned = aligned}).symbols) {
            list += symbol.name + ' ';
        }
        return list;
    };
    CHECK(names(false) == "s3 mid mid_3 s3_2 t1 t2 t3 t4 ");
    CHECK(names(true) == "s3 mid s3_2 t1 t2 t3 t4 ");
}

TEST_CASE("a deadline leaves what is known, and says that it is not all") {
    const Determinants result = determinants(named_pinwheel(), {}, {.deadline = Control::Clock::now()});
    REQUIRE(result.components.size() == 1);
    CHECK(result.components[0].rows == 4);
    CHECK_FALSE(result.finished());
    CHECK(to_text(result).find("Unfinished: the time ran out") != std::string::npos);
    CHECK_THROWS_AS(determinants(named_pinwheel(), {}, {.cancelled = [] { return true; }}), Cancelled);
}

TEST_CASE("each writer shows the condition") {
    const Determinants result = determinants(named_pinwheel(), {.free = {"s7"}});
    CHECK(to_text(result).find("det K = -F1/(2*(s7 - 2))\n  F1 = s7 - 5\n") != std::string::npos);
    CHECK(to_text(result).find("57 where s7 is 5") != std::string::npos);
    CHECK(to_latex(result).find("\\[ F_{1} = s_{7} - 5 \\]") != std::string::npos);
    CHECK(to_script(result, AlgebraSystem::pari).find("conditions1 = [s7 - 5];") != std::string::npos);
}

TEST_CASE("a symbolic matrix is the exact one at the mesh's values") {
    for (const SplineSpace& space : {named_pinwheel(), stored_space("smoothness-111")}) {
        for (const MatrixName name : {MatrixName::m1, MatrixName::m_mult, MatrixName::z, MatrixName::k}) {
            const FormulaMatrix symbolic = symbolic_matrix(space, name);
            std::vector<std::tuple<Index, Index, Rational>> values;
            for (const auto& [row, column, formula] : symbolic.entries) {
                if (const Rational value = evaluate_formula(formula, symbolic.symbols).value_or(0);
                    value != 0) {
                    values.emplace_back(row, column, value);
                }
            }
            CHECK(std::ranges::equal(values, exact_matrix(space, name).entries,
                                     [](const auto& value, const auto& entry) {
                                         return value == std::tie(entry.row, entry.column, entry.value);
                                     }));
        }
    }
}

}  // namespace
}  // namespace tmesh::test
