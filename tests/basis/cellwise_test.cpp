#include "tmesh/cellwise.hpp"

#include <doctest/doctest.h>

#include "common/meshes.hpp"
#include "tmesh/error.hpp"
#include "tmesh/read.hpp"
#include "tmesh/write.hpp"

namespace tmesh::test {
namespace {

TEST_CASE("lowered cells give the dimension of the definition, and survive being written") {
    Random random(19);
    for (int trial = 0; trial < trials(120); ++trial) {
        Patch patch = patch_of(random_space(random));
        patch.boundary = trial % 5 == 0 ? Boundary::zero : Boundary::free;
        const int rarity = uniform(random, 1, 8);
        for (std::size_t cell = 0; cell < patch.mesh.cells().size(); ++cell) {
            patch.lowering.push_back(uniform(random, 0, rarity) == 0 ? uniform(random, 1, 2) : 0);
        }
        const std::string text = trial % 2 == 0 ? to_tmesh(patch) : to_json(patch);
        CAPTURE(text);
        CHECK(dimension(cellwise_space_of(parse_patches(text, "copy").front())).value ==
              dimension(cellwise_space_of(patch), Method::definition).value);
    }
}

TEST_CASE("lowering every cell is lowering the degree") {
    Random random(20);
    for (int trial = 0; trial < trials(10); ++trial) {
        const Mesh mesh = random_mesh(random);
        const CellwiseSpace space{{mesh, {3}, Smoothness{1}}, std::vector(mesh.cells().size(), 1)};
        CHECK(dimension(space).value == dimension(SplineSpace(mesh, {2})).value);
    }
}

TEST_CASE("a cubic that joins a quadratic with one derivative") {
    const Patch patch =
        parse_patches("degree 3\nsmoothness 1\nbox 0 0 2 1\nv 1 0 1\nlower 0 0 1 1 1\n", "text").front();
    CHECK(dimension(cellwise_space_of(patch)).value == 3 * 3 + 2 * 4);
    CHECK_THROWS_WITH_AS(space_of(patch), doctest::Contains("lower"), InputError);
    CHECK_THROWS_AS(parse_patches("degree 3\nbox 0 0 2 1\nlower 0 0 1 1 1\n", "text"), InputError);
}

}  // namespace
}  // namespace tmesh::test
