// Each step of peeling by pieces claims to keep h at all admissible coordinates. Here h comes from the rank
// of the conformality matrix, before and after, and above all at coordinates where it jumps.
#include <doctest/doctest.h>

#include <map>
#include <set>

#include "cofactor/matrices.hpp"
#include "rank/dense_determinant.hpp"
#include "rank/rank.hpp"
#include "symbolic/admissible/samples.hpp"
#include "symbolic/pieces/gap_elimination.hpp"
#include "symbolic/pieces/peel_pieces.hpp"
#include "symbolic/pieces/product_signs.hpp"
#include "symbolic/pieces/sampled_signs.hpp"
#include "symbolic/study.hpp"
#include "symbolic/symbolic_spaces.hpp"
#include "tmesh/families.hpp"
#include "tmesh/mesh_builder.hpp"
#include "tmesh/stability.hpp"

namespace tmesh::test {
namespace {

constexpr PieceEffort test_effort{100, 12, 8, 300, 4, true, 100'000'000};

RationalMatrix conformality_at(const CoreComponent& component, const SymbolOrder& whole, const Point& point) {
    const PlacedNodes<Rational> nodes(component, whole.symbols(), whole.placement(point), std::identity());
    return conformality_matrix(component.system, nodes);
}

Count homology_at(const CoreComponent& component, const SymbolOrder& whole, const Point& point) {
    const RationalMatrix matrix = conformality_at(component, whole, point);
    return matrix.rows() - proved_rank(matrix).rank;
}

/// The simple points have ties and symmetries, and put collinear lines in many orders.
std::vector<Point> telling_points(const SymbolOrder& whole) {
    return {given_point(whole),     even_point(whole),      simple_point(whole, 0),   simple_point(whole, 1),
            simple_point(whole, 2), simple_point(whole, 5), lopsided_point(whole, 40)};
}

struct Coverage {
    /// Pieces by their rule, and the other steps by their kind.
    std::map<Rule, int> pieces;
    std::map<std::size_t, int> steps;
    /// Components that jumped at one of the points.
    int jumps = 0;
    int constant = 0;
};

void check_pieces(const SplineSpace& space, bool aligned, Coverage& coverage) {
    const Control control;
    const Study study(space, {.aligned = aligned}, control);
    for (const std::size_t i : study.core().open_components()) {
        const CoreComponent& component = study.component(i);
        const PeeledComponent peeled =
            peel_by_pieces(component, study.system(), study.whole(), test_effort, control);
        Work work(test_effort.work, control);
        const std::optional<Count> constant =
            constant_homology(component.system, study.whole(), test_effort.work / 4, work);
        bool jumped = false;
        for (const Point& point : telling_points(study.whole())) {
            Count sum = peeled.settled;
            for (const CoreComponent& part : peeled.rest) {
                const Count own = homology_at(part, study.whole(), point);
                CHECK(part.least <= own);
                CHECK(own <= part.most());
                sum += own;
            }
            const Count homology = homology_at(component, study.whole(), point);
            CHECK(sum == homology);
            CHECK(constant.value_or(homology) == homology);
            jumped = jumped || homology > component.generic_at_most;
        }
        for (const proof::Step& step : peeled.steps) {
            if (const auto* const piece = std::get_if<proof::Piece>(&step)) {
                ++coverage.pieces[piece->rule];
            } else if (!std::holds_alternative<proof::Singles>(step)) {
                ++coverage.steps[step.index()];
            }
        }
        coverage.jumps += jumped ? 1 : 0;
        coverage.constant += constant ? 1 : 0;
    }
}

/// A cycle whose horizontal edges start on two lines that can pass one another. If its vertical edges are
/// equally long, it jumps only where those lines tie. Otherwise it jumps in only one of their orders.
SplineSpace cycle_with_loose_lines(int left_top, int right_top) {
    MeshBuilder builder;
    builder.box(0, 0, 7, 8).vertical(4, 0, 8).vertical(6, 0, 8).vertical(1, 0, 3).vertical(1, 4, 8);
    for (const int y : {1, 3, 4, 7}) {
        builder.horizontal(y, 0, 7);
    }
    if (left_top != right_top) {
        builder.horizontal(6, left_top < right_top ? 0 : 7, 4);
    }
    builder.horizontal(2, 1, 6).horizontal(5, 1, 6).vertical(3, 1, left_top).vertical(5, 1, right_top);
    return {builder.build(), Degree{3, 4}};
}

TEST_CASE("no piece hides a known jump") {
    std::vector<SplineSpace> spaces{named_pinwheel()};
    for (const char* const name :
         {"tangle-100820-even", "tangle-101128-even", "tangle-102086-even", "tangle-102412-even",
          "tangle-103505-even", "tangle-103615-even", "13-cells-biquadratic", "17-cells-bicubic",
          "slow-witness", "far-apart-gaps"}) {
        spaces.push_back(stored_space(name));
    }
    const Mesh pinwheel = generate_mesh(Family::pinwheel, {.degree = {3}});
    spaces.emplace_back(pinwheel, Degree{7, 3}, Smoothness{5, 2});
    spaces.emplace_back(pinwheel, Degree{7}, Smoothness{5});
    spaces.insert(spaces.end(),
                  {pinwheel_around_cycles(2, true), pinwheel_around_cycles(2, false), grid_with_split_side(),
                   cycle_with_loose_lines(7, 7), cycle_with_loose_lines(6, 7), cycle_with_loose_lines(7, 6)});
    Coverage coverage;
    for (const SplineSpace& space : spaces) {
        // Only the place comes from the code under test.
        const std::vector<Witness> witnesses = stability(space).witnesses;
        REQUIRE(witnesses.size() == 2);
        check_pieces({witnesses[1].mesh, space.degree(), space.smoothness()}, false, coverage);
    }
    CHECK(coverage.jumps == std::ssize(spaces));
    // The first order that an elimination tries is the mesh's own.
    for (const SplineSpace& space : spaces) {
        check_pieces(space, false, coverage);
    }
    CHECK(coverage.constant == 0);
}

TEST_CASE("pieces keep h on spaces of every kind") {
    Random random(31);
    Coverage coverage;
    for (const SplineSpace& space : spaces_with_cores(random, trials(60))) {
        check_pieces(space, uniform(random, 0, 1) == 0, coverage);
    }
    for (int trial = 0; trial < trials(24); ++trial) {
        const Family family = std::array{Family::tangle, Family::random_weave, Family::deep_quadtree}.at(
            static_cast<std::size_t>(trial % 3));
        const Degree degree{uniform(random, 2, 3), uniform(random, 2, 3)};
        const auto size = static_cast<Index>(family == Family::deep_quadtree ? 24 : uniform(random, 6, 9));
        const Mesh mesh = generate_mesh(
            family, {.size = size, .degree = degree, .spacing = Spacing::even, .seed = random()});
        check_pieces({mesh, degree}, trial % 2 == 0, coverage);
    }
    CHECK(coverage.pieces.size() == 2);
    CHECK(coverage.steps.size() == 2);
    CHECK(coverage.constant > 0);
}

TEST_CASE("pieces keep h where layers cross, beside holes too") {
    Random random(32);
    Coverage coverage;
    for (int trial = 0; trial < trials(24); ++trial) {
        const Variety variety{uniform(random, 5, 7), uniform(random, 0, 1), uniform(random, 1, 2),
                              trial % 2 == 0, true};
        const int degree = uniform(random, 2, 4);
        check_pieces({random_mesh(random, variety), Degree{degree}, Smoothness{degree / 2, degree - 1}},
                     trial % 4 < 2, coverage);
    }
    CHECK(coverage.pieces.size() + coverage.steps.size() > 1);
    CHECK(coverage.constant > 0);
}

TEST_CASE("the sum of products has the sign of the determinant, up to one sign for all coordinates") {
    const Control control;
    Work work(test_effort.work, control);
    for (const SplineSpace& space :
         {stored_space("far-apart-gaps"), named_pinwheel(), pinwheel_around_cycles(2, true)}) {
        const Study study(space, {}, control);
        const CoreComponent& component = study.component(study.core().open_components().at(0));
        const ProductSum sum =
            determinant_terms(component.system, study.symbols(), 1'000, work).value_or(ProductSum());
        const Cone cone = search_cone(study.whole(), component.symbols);
        std::set<int> ratios;
        for (std::size_t trial = 0; trial < 30; ++trial) {
            const Point point = lopsided_point(cone, 3 * trial);
            const int exact = dense_determinant(conformality_at(component, cone, point)).sign();
            CHECK((exact == 0) == (sign_at(sum, cone, point) == 0));
            ratios.insert(exact * sign_at(sum, cone, point));
        }
        ratios.erase(0);
        CHECK(ratios.size() == 1);
    }
}

TEST_CASE("a sum of products with a planted zero gets no sign") {
    // The symbols of x are 0..5. Lines 2 and 3 may tie or pass one another.
    MeshBuilder builder;
    builder.box(0, 0, 5, 3).vertical(1, 0, 3).vertical(4, 0, 3).horizontal(1, 0, 5).horizontal(2, 0, 5);
    const Symbols symbols(builder.vertical(2, 0, 1).vertical(3, 2, 3).build(), {});
    const SymbolOrder whole(symbols);
    const Cone cone(whole, {0, 1, 2, 3, 4, 5});
    const Control control;
    Work work(test_effort.work, control);
    const auto is_positive = [&](std::vector<int> signs, std::vector<Difference> differences,
                                 std::vector<std::vector<int>> exponents) {
        const AxisProducts in_y{{}, std::vector<std::vector<int>>(signs.size())};
        return has_this_sign(
            {std::move(signs), {AxisProducts{std::move(differences), std::move(exponents)}, in_y}}, 1, cone,
            test_effort.work, work);
    };
    // Ptolemy: (4-0)(5-1) = (1-0)(5-4) + (5-0)(4-1).
    const std::vector<Difference> ptolemy{{4, 0}, {5, 1}, {1, 0}, {5, 4}, {5, 0}, {4, 1}};
    const std::vector<int> crossed{1, 1, 0, 0, 0, 0};
    const std::vector<int> apart{0, 0, 1, 1, 0, 0};
    const std::vector<int> nested{0, 0, 0, 0, 1, 1};
    CHECK(is_positive({1, -1}, ptolemy, {crossed, apart}));
    CHECK_FALSE(is_positive({-1, 1}, ptolemy, {crossed, apart}));
    CHECK_FALSE(is_positive({1, -1, -1}, ptolemy, {crossed, apart, nested}));
    // It is positive where all gaps are equal, and zero elsewhere.
    CHECK_FALSE(is_positive({1, -1}, ptolemy, {nested, apart}));
    // With a = (2-1)(4-3) and b = (3-1)(4-2): b - a has the sign of 3-2, and its square is zero at a tie.
    const std::vector<Difference> sides{{2, 1}, {4, 3}, {3, 1}, {4, 2}};
    CHECK_FALSE(is_positive({-1, 1}, sides, {{1, 1, 0, 0}, {0, 0, 1, 1}}));
    CHECK_FALSE(is_positive({1, -1, -1, 1}, sides, {{2, 2, 0, 0}, {1, 1, 1, 1}, {1, 1, 1, 1}, {0, 0, 2, 2}}));
    CHECK(is_positive({1, -1, 1}, sides, {{2, 2, 0, 0}, {1, 1, 1, 1}, {0, 0, 2, 2}}));
}

}  // namespace
}  // namespace tmesh::test
