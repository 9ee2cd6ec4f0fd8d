#include "tmesh/families.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <array>

#include "cofactor/subsystem.hpp"
#include "tmesh/dimension.hpp"
#include "tmesh/error.hpp"

namespace tmesh {
namespace {

constexpr std::array every_family{Family::tensor,      Family::deep_quadtree, Family::quadtree,
                                  Family::patch,       Family::weave,         Family::long_weave,
                                  Family::mixed_weave, Family::random_weave,  Family::pinwheel,
                                  Family::random,      Family::tangle};

SplineSpace family_space(Family family, const FamilyOptions& options) {
    return {generate_mesh(family, options), options.degree};
}

std::vector<Subsystem> family_cndc(Family family, const FamilyOptions& options) {
    const LayerSystem system(family_space(family, options));
    return active_components(system, peel_to_cndc(system));
}

TEST_CASE("every family makes a mesh at every small size and bidegree") {
    for (const Family family : every_family) {
        for (Index size = family == Family::random ? 5 : 1; size <= 8; ++size) {
            for (const Degree degree : {Degree{1}, Degree{2}, Degree{1, 4}, Degree{3, 2}, Degree{6}}) {
                CHECK_FALSE(
                    generate_mesh(family, {.size = size, .degree = degree, .seed = size}).cells().empty());
            }
        }
    }
}

TEST_CASE("a seed fixes the mesh, and spacing only moves its lines") {
    for (const Family family : every_family) {
        const Mesh mesh = generate_mesh(family, {.size = 9, .seed = 5});
        const Mesh again = generate_mesh(family, {.size = 9, .seed = 5});
        const Mesh other = generate_mesh(family, {.size = 9, .seed = 6});
        const Mesh even = generate_mesh(family, {.size = 9, .spacing = Spacing::even, .seed = 5});
        const Mesh long_numbers = generate_mesh(family, {.size = 9, .digits = 40, .seed = 5});
        CHECK(std::ranges::equal(mesh.knots(Axis::x), again.knots(Axis::x)));
        CHECK_FALSE(std::ranges::equal(mesh.knots(Axis::x), other.knots(Axis::x)));
        CHECK(std::ranges::equal(mesh.cells(), even.cells()));
        CHECK(std::ranges::equal(mesh.cells(), long_numbers.cells()));
        CHECK(to_string(long_numbers.knots(Axis::y).back()).size() == 40);
    }
}

TEST_CASE("grids and patches have the dimensions of their closed formulas") {
    CHECK(dimension(family_space(Family::tensor, {.size = 7, .degree = {4, 2}})).value == (7 + 4) * (7 + 2));
    // The B-splines of the coarse grid, and those that fit inside its middle cell.
    CHECK(dimension(family_space(Family::patch, {.size = 9})).value == 6 * 6 + (9 - 3) * (9 - 3));
}

TEST_CASE("all T l-edges of a tangle lie in its core") {
    for (Index size = 6; size < 30; ++size) {
        const Degree degree{2 + static_cast<int>(size % 3), 2 + static_cast<int>(size % 4)};
        const LayerSystem system(
            family_space(Family::tangle, {.size = size, .degree = degree, .seed = size}));
        CHECK(active_subsystem(system, peel_to_core(system)).blocks.size() == 2 * (size - 1));
    }
}

TEST_CASE("a quadtree has about the vertices that were asked for") {
    for (const Index size : {30U, 100U, 170U}) {
        for (const Family family : {Family::quadtree, Family::deep_quadtree}) {
            const auto vertices =
                static_cast<double>(generate_mesh(family, {.size = size}).vertices().size());
            CHECK(vertices == doctest::Approx(size * size).epsilon(0.15));
        }
    }
}

TEST_CASE("a weave's CNDC is one component, of pieces of the stated length") {
    for (const auto& [family, vertices] :
         {std::pair{Family::weave, 8U}, {Family::long_weave, 10U}, {Family::mixed_weave, 5U}}) {
        const std::vector<Subsystem> cndc = family_cndc(family, {.size = 40});
        REQUIRE(cndc.size() == 1);
        const Block& longest = *std::ranges::max_element(cndc.front().blocks, {}, [](const Block& block) {
            return block.orientation == Orientation::horizontal ? block.size : 0;
        });
        CHECK(longest.size == vertices);
    }
}

TEST_CASE("pinwheels are cycles of four edges whose dimension jumps from degree 3 on") {
    for (int d = 1; d <= 8; ++d) {
        CAPTURE(d);
        const std::vector<Subsystem> cndc = family_cndc(Family::pinwheel, {.size = 2, .degree = Degree{d}});
        CHECK(cndc.size() == 4);
        for (const Subsystem& cycle : cndc) {
            CHECK(cycle.blocks.size() == 4);
            CHECK(cycle.cofactors() == 4 * (d + 1));
        }
        const Count generic = dimension(family_space(Family::pinwheel, {.degree = Degree{d}})).value;
        const Count even =
            dimension(family_space(Family::pinwheel, {.degree = Degree{d}, .spacing = Spacing::even})).value;
        CHECK(even - generic == (d >= 3 ? 1 : 0));
    }
}

TEST_CASE("a random mesh's CNDC is never empty") {
    for (Index seed = 0; seed < 600; ++seed) {
        const Degree degree{static_cast<int>(1 + seed % 5), static_cast<int>(1 + seed / 5 % 4)};
        CAPTURE(seed);
        CHECK_FALSE(
            family_cndc(Family::random, {.size = 5 + seed % 7, .degree = degree, .seed = seed}).empty());
    }
}

TEST_CASE("options that do not fit are refused before memory is taken") {
    for (const Family family : every_family) {
        CHECK_THROWS_AS(generate_mesh(family, {.size = 0}), InputError);
        CHECK_THROWS_AS(generate_mesh(family, {.size = 8000}), InputError);
        CHECK_THROWS_AS(generate_mesh(family, {.size = no_index}), InputError);
    }
    CHECK_THROWS_AS(generate_mesh(Family::pinwheel, {.size = 2000}), InputError);
    CHECK_THROWS_AS(generate_mesh(Family::random, {.size = 4}), InputError);
    CHECK_THROWS_AS(generate_mesh(Family::random, {.degree = Degree{0}}), InputError);
    CHECK_THROWS_AS(generate_mesh(Family::tensor, {.size = 10, .digits = 1}), InputError);
    CHECK_THROWS_AS(generate_mesh(Family::tensor, {.spacing = Spacing::even, .digits = 9}), InputError);
}

}  // namespace
}  // namespace tmesh
