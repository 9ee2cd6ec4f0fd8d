#include "symbolic/formula/factoring.hpp"

#include <doctest/doctest.h>

#include <numeric>

#include "symbolic/admissible/positivity.hpp"
#include "symbolic/formula/fingerprint.hpp"
#include "symbolic/symbolic_spaces.hpp"
#include "tmesh/read.hpp"

namespace tmesh::test {
namespace {

Formula gap_between(Index high, Index low) {
    return Formula(Difference{high, low});
}

TEST_CASE("planted factors are recovered from their product") {
    const Symbols symbols(paper_mesh(), {});
    const Factoring factoring(symbols, full_effort);
    const auto d = gap_between;
    const Formula pluecker = d(3, 2) * d(1, 0) + d(3, 0) * d(2, 1);
    CHECK(factoring.simplify(pluecker) == d(3, 1) * d(2, 0));
    CHECK(factoring.simplify((pluecker - d(3, 1) * d(2, 0)) * (d(9, 8) + d(11, 10))).empty());

    const Formula in_x = d(5, 1) * d(4, 2) + d(3, 0) * d(3, 0);
    const Formula in_y = d(12, 9) + d(11, 8) + d(11, 8);
    const Formula mixed = d(4, 1) * d(10, 8) - d(6, 2) * d(13, 9);
    const Formula other = d(7, 1) * d(9, 8) + d(2, 0) * d(12, 10) * d(12, 8);
    const Formula product =
        pluecker * in_x * in_y * in_y * mixed * other * Formula(Rational(-6, 5)) / d(7, 6);
    const Factorization result = factoring.factor(product);
    REQUIRE(result.factors.size() == 4);
    const Placement placement = generic_placement(symbols, 7);
    Rational value = Formula(result.product).value(placement);
    for (const auto& [factor, exponent] : result.factors) {
        CHECK(exponent == (factoring.proportional(factor, in_y) ? 2 : 1));
        value *= factor.value(placement) * (exponent == 2 ? factor.value(placement) : 1);
    }
    CHECK(value == product.value(placement));
    CHECK(result.product.monomial.size() == 3);
}

TEST_CASE("no zero is ruled out where there is one, even where two lines only touch in value") {
    // Symbols 1 and 2 of x lie on either side of a cross-cut that is not theirs, so they may pass one
    // another.
    const Mesh mesh = parse_patches("box 0 0 3 3\nh 1 0 3\nh 2 0 3\nv 1 0 1\nv 2 2 3", "mesh").front().mesh;
    const Symbols symbols(mesh, {});
    std::vector<Index> all(symbols.size());
    std::iota(all.begin(), all.end(), 0);
    const Cone cone(SymbolOrder(symbols), all);
    const auto proved = [&](const Formula& formula) {
        return never_vanishes(formula, Factoring(symbols, full_effort), cone, {});
    };
    const auto d = gap_between;
    CHECK(proved(d(3, 0) * d(3, 0) - d(1, 0) * d(2, 0)));
    CHECK(proved(d(3, 0) * d(7, 4) - d(2, 1) * d(6, 5)));
    CHECK(proved(d(2, 1) * d(2, 1) + d(1, 0) * d(3, 2)));
    const Formula u = d(1, 0) * d(7, 6);
    const Formula w = d(3, 1) * d(5, 4);
    CHECK(proved(u * u - u * w + w * w));
    CHECK_FALSE(proved((u * Formula(Rational(1009)) - w) * (u * Formula(Rational(1009)) - w)));
    CHECK_FALSE(proved(d(2, 1)));
    CHECK_FALSE(proved(d(2, 1) * d(2, 1) * (d(5, 4) + d(7, 6))));
    CHECK_FALSE(proved((d(2, 0) - d(1, 0)) * (d(2, 0) - d(1, 0))));
    // It changes sign only where one gap is a billion times the other.
    CHECK_FALSE(proved(d(1, 0) * Formula(Rational(1'000'000'000)) - d(3, 1)));
}

TEST_CASE("real roots are isolated, however close") {
    // x^3 - 2 (10^8 x - 1)^2 has two roots within 10^-19 of each other.
    const Integer big = 100'000'000;
    const Univariate close{-2, Integer(4 * big), Integer(-2 * big * big), 1};
    const std::vector<RealRoot> roots = real_roots(close, {}, 3);
    REQUIRE(roots.size() == 3);
    CHECK(roots[0].high <= roots[1].low);
    for (const RealRoot& root : roots) {
        CHECK(value_at(close, root.low) * value_at(close, root.high) < 0);
    }
    CHECK(real_roots({-2, 0, 1}, {Rational(-2), Rational(1)}, 2).at(0).low == Rational(-142, 100));
    CHECK(real_roots({-3, 2}, {Rational(3, 2), std::nullopt}, 2).empty());
    CHECK(real_roots({1, 0, 1}, {}, 2).empty());
}

}  // namespace
}  // namespace tmesh::test
