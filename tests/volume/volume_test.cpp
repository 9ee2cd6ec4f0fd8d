#include <doctest/doctest.h>

#include "common/meshes.hpp"
#include "tmesh/error.hpp"
#include "tmesh/read.hpp"
#include "tmesh/volume_answers.hpp"
#include "tmesh/volume_families.hpp"
#include "tmesh/write_volume.hpp"

namespace tmesh::test {
namespace {

/// A partition on a small grid, which can be built with its axes in any order.
struct RandomVolume {
    struct Part {
        Triple low;
        Triple high;
        /// Of its three low sides.
        Triple multiplicity{1, 1, 1};
    };
    std::array<std::vector<Rational>, 3> knots;
    std::vector<Part> cells;
    Triple degree{};
    Triple smoothness{};

    explicit RandomVolume(Random& random) {
        const bool even = uniform(random, 0, 1) == 0;
        const bool plain = uniform(random, 0, 1) == 0;
        Triple sizes{};
        for (std::size_t axis = 0; axis < 3; ++axis) {
            sizes[axis] = uniform(random, 3, 5);
            degree[axis] = uniform(random, plain ? 1 : 0, 2);
            smoothness[axis] = plain ? degree[axis] - 1 : uniform(random, -1, degree[axis] - 1);
            for (int i = 0; i <= sizes[axis]; ++i) {
                knots[axis].emplace_back(7 * i + (even ? 0 : uniform(random, 0, 6)), 7);
            }
        }
        fill(random, sizes);
        // Cells that touch no side of the box leave cavities, or notches with others.
        if (uniform(random, 0, 1) == 0) {
            std::erase_if(cells, [&](const Part& cell) {
                const bool inner = std::ranges::min(cell.low) > 0 && cell.high[0] < sizes[0] &&
                                   cell.high[1] < sizes[1] && cell.high[2] < sizes[2];
                return cell.low != Triple{} && uniform(random, 0, inner ? 1 : 12) == 0;
            });
        }
        for (Part& cell : cells) {
            for (int& multiplicity : cell.multiplicity) {
                multiplicity = plain || uniform(random, 0, 4) > 0 ? 1 : uniform(random, 2, 3);
            }
        }
    }

    /// Grows boxes from the first free unit cube, which gives cycles that no refinement would.
    void fill(Random& random, Triple sizes) {
        const auto is_free = [&](const Part& part) {
            return std::ranges::none_of(cells, [&](const Part& cell) {
                bool meet = true;
                for (std::size_t axis = 0; axis < 3; ++axis) {
                    meet = meet && cell.low[axis] < part.high[axis] && part.low[axis] < cell.high[axis];
                }
                return meet;
            });
        };
        const int most_growth = uniform(random, 1, 5);
        for (int k = 0; k < sizes[0] * sizes[1] * sizes[2]; ++k) {
            const Triple low{k % sizes[0], k / sizes[0] % sizes[1], k / sizes[0] / sizes[1]};
            Part part{low, {low[0] + 1, low[1] + 1, low[2] + 1}};
            for (int steps = uniform(random, 0, most_growth); steps > 0; --steps) {
                const auto axis = static_cast<std::size_t>(uniform(random, 0, 2));
                Part larger = part;
                if (++larger.high[axis] <= sizes[axis] && is_free(larger)) {
                    part = larger;
                }
            }
            if (is_free(part)) {
                cells.push_back(part);
            }
        }
    }

    [[nodiscard]] VolumeSpace space(std::array<std::size_t, 3> order = {0, 1, 2}) const {
        VolumeBuilder builder;
        const auto at = [&](const Triple& corner, std::size_t axis) {
            return knots[order[axis]][static_cast<std::size_t>(corner[order[axis]])];
        };
        for (const Part& c : cells) {
            builder.box(at(c.low, 0), at(c.low, 1), at(c.low, 2), at(c.high, 0), at(c.high, 1),
                        at(c.high, 2));
            for (std::size_t axis = 0; axis < 3; ++axis) {
                const std::size_t u = axis == 0 ? 1 : 0;
                const std::size_t v = axis == 2 ? 1 : 2;
                builder.wall(axis, at(c.low, axis), at(c.low, u), at(c.low, v), at(c.high, u), at(c.high, v),
                             c.multiplicity[order[axis]]);
            }
        }
        const auto permuted = [&](const Triple& own) {
            return Triple{own[order[0]], own[order[1]], own[order[2]]};
        };
        return {builder.build(), permuted(degree), permuted(smoothness)};
    }
};

std::string volume_text(const VolumeSpace& space) {
    return to_tmesh(VolumePatch{space.volume(), space.degree(), space.smoothness()});
}

TEST_CASE(
    "random volumes have the dimension of the definition, within their bounds, on any order of the axes") {
    Random random(15);
    int with_cavities = 0;
    int with_a_core = 0;
    for (int trial = 0; trial < trials(80); ++trial) {
        const RandomVolume sketch(random);
        const VolumeSpace space = sketch.space();
        CAPTURE(volume_text(space));
        CHECK(space.volume().cells().size() == sketch.cells.size());
        const Count expected = dimension(space, Method::definition).value;
        const PlainDimension found = dimension(space);
        CHECK(found.value == expected);
        CHECK(dimension(sketch.space({1, 2, 0})).value == expected);
        CHECK(dimension(sketch.space({0, 2, 1})).value == expected);

        const VolumeStability verdict = stability(space);
        const Count even =
            dimension(VolumeSpace(evenly_spaced(space.volume()), space.degree(), space.smoothness())).value;
        CHECK(verdict.lower <= std::min(expected, even));
        CHECK(std::max(expected, even) <= verdict.upper);
        CHECK((verdict.verdict == Verdict::stable) == (verdict.lower == verdict.upper));
        with_cavities += space.volume().cavities() > 0 ? 1 : 0;
        with_a_core += found.proof.find("empty core") == std::string::npos ? 1 : 0;
    }
    CHECK(with_cavities >= 5);
    CHECK(with_a_core >= 10);
}

TEST_CASE("an octree has the dimension of the definition") {
    for (int degree = 1; degree <= 2; ++degree) {
        const VolumeSpace space(generate_octree({.size = 5, .spacing = Spacing::even}),
                                {degree, degree, degree});
        CHECK(dimension(space).value == dimension(space, Method::definition).value);
    }
}

TEST_CASE("an extruded mesh has the planar dimension times that of the third direction") {
    Random random(16);
    const std::vector<Rational> heights{0, 1, Rational(5, 2), 3};
    for (int trial = 0; trial < trials(60); ++trial) {
        const SplineSpace plane = trial % 3 == 0 ? random_tangled_space(random, 2) : random_space(random);
        const int degree = uniform(random, 0, 2);
        const int smoothness = uniform(random, -1, degree - 1);
        const VolumeSpace space(extrude(plane.mesh(), heights), {plane.degree().x, plane.degree().y, degree},
                                Triple{plane.smoothness().x, plane.smoothness().y, smoothness});
        CAPTURE(volume_text(space));
        CHECK(dimension(space).value == dimension(plane).value * (degree + 1 + 2 * (degree - smoothness)));
    }
}

TEST_CASE("the paper's mesh stays unstable when it is extruded, also where primes cannot tell") {
    const std::vector<Rational> heights{0, 1};
    const auto space_at = [&](const Rational& s7) {
        return VolumeSpace(extrude(paper_mesh(s7), heights), {3, 3, 1});
    };
    CHECK(dimension(space_at(5)).value == 2 * 57);
    CHECK(dimension(space_at(5 + product_of_first_primes(2) / (2 * product_of_first_primes(2) + 1))).value ==
          2 * 56);
    const VolumeStability verdict = stability(space_at(Rational(11, 2)));
    REQUIRE(verdict.verdict == Verdict::unstable);
    for (std::size_t k = 0; k < 2; ++k) {
        const VolumeWitness& witness = verdict.witnesses.at(k);
        CHECK(witness.dimension == 2 * (56 + static_cast<Count>(k)));
        CHECK(dimension(VolumeSpace(witness.volume, {3, 3, 1}), Method::definition).value ==
              witness.dimension);
    }
}

TEST_CASE("a tensor mesh is stable") {
    const VolumeStability verdict =
        stability(VolumeSpace(generate_extruded(Family::tensor, {.size = 4}), {1, 2, 3}));
    CHECK(verdict.verdict == Verdict::stable);
    CHECK(verdict.generic_dimension == 5 * 6 * 7);
}

TEST_CASE("cells along a diagonal are built without the grid of their knots") {
    constexpr int count = 3000;
    VolumeBuilder builder;
    for (int i = 0; i < count; ++i) {
        builder.box(2 * i, 2 * i, 2 * i, 2 * i + 1, 2 * i + 1, 2 * i + 1);
    }
    CHECK(dimension(VolumeSpace(builder.build(), {1, 1, 1})).value == 8 * count);
}

TEST_CASE("what is no partition into boxes is refused with its place") {
    const auto cube = [] {
        VolumeBuilder builder;
        builder.box(0, 0, 0, 4, 4, 4).at_line(7);
        return builder;
    };
    CHECK_THROWS_WITH_AS((void)cube().wall(0, 1, 0, 0, 4, 3).build(), doctest::Contains("(1, "), InputError);
    CHECK_THROWS_AS((void)cube().box(0, 0, 0, 2, 2, 2).build(), InputError);
    CHECK_THROWS_AS((void)cube().wall(0, 1, 0, 0, 4, 5).build(), InputError);
    CHECK_THROWS_AS(cube().wall(3, 1, 0, 0, 4, 4), InputError);
    CHECK_THROWS_AS(VolumeSpace(cube().build(), {1, 1, 1}, Triple{0, 0, 1}), InputError);
}

TEST_CASE("audit finds a planted dependence, a missing function, and one that needs a wall") {
    VolumeBuilder builder;
    builder.box(0, 0, 0, 1, 3, 1).wall(1, 1, 0, 0, 1, 1);
    const VolumeSpace space(builder.build(), {0, 1, 0});
    const auto hat = [](int a, int b, int c) { return VolumeFunction{"", {{{0, 1}, {a, b, c}, {0, 1}}}}; };
    // The coarse hat is 1 at 0 and 2/3 at 1.
    const Audit dependent = audit(space, std::vector{hat(0, 0, 1), hat(0, 1, 3), hat(0, 0, 3)});
    CHECK(dependent.rank == 2);
    CHECK(dependent.dimension == 3);
    REQUIRE(dependent.dependences.size() == 1);
    std::array<Rational, 3> weights;
    for (const DependenceTerm& term : dependent.dependences[0]) {
        weights.at(term.function) = term.coefficient;
    }
    CHECK(weights[2] != 0);
    CHECK(weights[0] == -weights[2]);
    CHECK(3 * weights[1] == -2 * weights[2]);
    CHECK(audit(space, std::vector{hat(0, 0, 1), hat(0, 1, 3), hat(1, 3, 3)}).rank == 3);
    CHECK_THROWS_AS(audit(space, std::vector{hat(0, 2, 3)}), InputError);
}

VolumePatch only_volume(const std::vector<AnyPatch>& patches) {
    REQUIRE(patches.size() == 1);
    return std::get<VolumePatch>(patches[0]);
}

TEST_CASE("every format gives the same volume, and its functions are a basis") {
    const std::string expected =
        volume_text(volume_space_of(only_volume(read_any_patches("examples/corner-3d.tmesh"))));
    for (const std::string ending : {"json", "lr", "g2", "xml"}) {
        CAPTURE(ending);
        const std::string file = "tests/cases/volumes/corner." + ending;
        const VolumePatch patch = only_volume(read_any_patches(file));
        CHECK(volume_text(volume_space_of(patch)) == expected);
        CHECK_THROWS_WITH_AS(read_patches(file), doctest::Contains("volume"), InputError);
        if (ending != "json") {
            const VolumePatch copy = only_volume(parse_any_patches(to_json(patch), "copy"));
            const Audit result = audit(volume_space_of(copy), copy.functions.value());
            // The corners of the grid, and the seven new ones that no larger cell touches.
            CHECK(result.dimension == 3 * 3 * 4 + 7);
            CHECK(result.functions == result.dimension);
            CHECK(result.rank == result.dimension);
        }
    }
}

TEST_CASE("a volume survives being written and read") {
    Random random(17);
    for (int trial = 0; trial < trials(30); ++trial) {
        const VolumeSpace space = RandomVolume(random).space();
        const VolumePatch patch{space.volume(), space.degree(), space.smoothness()};
        for (const std::string& text : {to_tmesh(patch), to_json(patch)}) {
            const VolumeSpace copy = volume_space_of(only_volume(parse_any_patches(text, "copy")));
            CHECK(volume_text(copy) == volume_text(space));
            CHECK(dimension(copy).value == dimension(space).value);
        }
    }
}

}  // namespace
}  // namespace tmesh::test
