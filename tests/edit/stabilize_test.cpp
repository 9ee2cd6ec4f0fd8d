#include "tmesh/stabilize.hpp"

#include <doctest/doctest.h>

#include <algorithm>

#include "common/meshes.hpp"
#include "tmesh/dimension.hpp"
#include "tmesh/families.hpp"
#include "tmesh/mesh_builder.hpp"
#include "tmesh/report.hpp"

namespace tmesh::test {
namespace {

/// The file of a space with these segments after it.
SplineSpace with_segments(const SplineSpace& space, const std::vector<Extension>& extensions) {
    std::string text = to_tmesh({space.mesh(), space.degree(), space.smoothness()});
    for (const auto& [orientation, position, from, to, multiplicity] : extensions) {
        text += (orientation == Orientation::horizontal ? "h " : "v ") + to_string(position) + ' ' +
                to_string(from) + ' ' + to_string(to) + ' ' + std::to_string(multiplicity) + '\n';
    }
    return space_of(parse_patches(text, "extended").front());
}

Mesh evenly_spaced(const Mesh& mesh) {
    std::vector<Rational> positions;
    std::ranges::for_each(mesh.lines(), [&](const Line& line) { positions.emplace_back(line.position); });
    return move_lines(mesh, positions);
}

Stabilization check_stabilization(const SplineSpace& space, const StabilityOptions& options = {}) {
    Stabilization result = stabilize(space, options);
    const SplineSpace after = space_of(parse_patches(to_text(result, space), "after").front());
    REQUIRE(result.is_stable());
    CHECK(std::ranges::equal(after.mesh().cells(), with_segments(space, result.extensions).mesh().cells()));
    CHECK(after.mesh().lines().size() <= space.mesh().lines().size());
    for (const Axis axis : {Axis::x, Axis::y}) {
        CHECK(std::ranges::equal(after.mesh().knots(axis), space.mesh().knots(axis)));
        CHECK(after.mesh().names(axis).size() == space.mesh().names(axis).size());
    }
    CHECK(result.dimension_before == dimension(space, Method::conformality).value);
    CHECK(result.dimension_after == dimension(after, Method::conformality).value);
    CHECK(result.dimension_after ==
          dimension({evenly_spaced(after.mesh()), space.degree(), space.smoothness()}).value);
    CHECK(stability(after, options).verdict == Verdict::stable);
    CHECK(result.fewest_possible <= std::ssize(result.extensions));
    return result;
}

TEST_CASE("one extension is the fewest for the paper's mesh, and none for a stable one") {
    const Stabilization result = check_stabilization({paper_mesh(), Degree{3}});
    CHECK(result.extensions.size() == 1);
    CHECK(result.is_proved_fewest());
    const Stabilization stable = check_stabilization({refined_block(4), Degree{3}});
    CHECK(stable.extensions.empty());
    CHECK(stable.is_proved_fewest());
}

TEST_CASE("two cycles far apart need two extensions, and that is proved") {
    const Mesh one = generate_mesh(Family::pinwheel, {.spacing = Spacing::even});
    MeshBuilder builder;
    builder.box(0, 0, 14, 7).vertical(7, 0, 7);
    for (const LEdge& edge : one.l_edges()) {
        const Line& line = one.lines()[edge.line];
        for (const Index shift : {0U, 7U}) {
            if (line.orientation == Orientation::horizontal) {
                builder.horizontal(line.position, edge.from + shift, edge.to + shift);
            } else {
                builder.vertical(line.position + shift, edge.from, edge.to);
            }
        }
    }
    const Stabilization result = check_stabilization({builder.build(), Degree{3}});
    CHECK(result.extensions.size() == 2);
    CHECK(result.is_proved_fewest());
}

TEST_CASE("a large mesh gets no more extensions than it has cycles") {
    const SplineSpace space{generate_mesh(Family::pinwheel, {.size = 13, .spacing = Spacing::even}),
                            Degree{3}};
    const Stabilization result = stabilize(space);
    CHECK(result.is_stable());
    CHECK(result.extensions.size() <= 13 * 13);
    CHECK_FALSE(result.is_proved_fewest());
    CHECK(result.dimension_after == dimension({result.mesh, Degree{3}}).value);
}

TEST_CASE("spaces of every kind are made stable") {
    Random random(61);
    std::size_t extensions = 0;
    for (int trial = 0; trial < trials(30); ++trial) {
        CAPTURE(trial);
        const SplineSpace space =
            trial % 10 == 0
                ? SplineSpace(generate_mesh(Family::tangle, {.size = 8, .seed = random()}), Degree{3})
            : trial % 2 == 0 ? random_tangled_space(random, 3)
                             : random_space(random);
        extensions += check_stabilization(space, {.aligned = trial % 3 == 0}).extensions.size();
    }
    for (int trial = 0; trial < trials(10); ++trial) {
        extensions +=
            check_stabilization({random_mesh(random, {9, 1, 1, true, true}), Degree{3, 2}}).extensions.size();
    }
    extensions += check_stabilization({generate_mesh(Family::pinwheel), Degree{7, 3}, Smoothness{5, 2}})
                      .extensions.size();
    extensions +=
        check_stabilization({generate_mesh(Family::mixed_weave, {.size = 28}), Degree{3}}).extensions.size();
    for (const auto& [degree, seed] : {std::pair(3, 16U), {2, 3U}, {2, 19U}}) {
        const Mesh tangle = generate_mesh(Family::tangle, {.degree = {degree}, .seed = seed});
        extensions += check_stabilization({tangle, Degree{degree}}).extensions.size();
    }
    CHECK(extensions >= 5);
}

TEST_CASE("a hole that is unstable by itself needs a higher multiplicity") {
    const Stabilization result =
        check_stabilization(space_of(read_patches("tests/cases/verdicts/unstable-hole.tmesh").front()));
    CHECK(std::ranges::max(result.extensions, {}, &Extension::multiplicity).multiplicity > 1);
}

TEST_CASE("without time, the mesh stays as it is and is not called stable") {
    const Stabilization result =
        stabilize({paper_mesh(), Degree{3}}, {}, {.deadline = Control::Clock::now()});
    CHECK_FALSE(result.is_stable());
    CHECK_FALSE(result.is_proved_fewest());
    CHECK(result.extensions.empty());
}

}  // namespace
}  // namespace tmesh::test
