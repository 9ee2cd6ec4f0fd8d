#include "tmesh/dimension.hpp"

#include <doctest/doctest.h>

#include "support/meshes.hpp"

namespace tmesh::test {
namespace {

void check_all_methods(const SplineSpace& space, Count expected) {
    for (const Method method : {Method::automatic, Method::decoupled, Method::multi_vertex, Method::cndc,
                                Method::conformality, Method::definition}) {
        CAPTURE(static_cast<int>(method));
        const Dimension result = dimension(space, method);
        CHECK(result.value == expected);
        CHECK(result.homology >= 0);
    }
}

}  // namespace

TEST_CASE("the paper's mesh has dimension 57 where det K = 0, and 56 elsewhere") {
    check_all_methods({paper_mesh(5), Degree{3}}, 57);
    check_all_methods({paper_mesh(6), Degree{3}}, 56);
    check_all_methods({paper_mesh(5 + parse_rational("1e-60")), Degree{3}}, 56);
    CHECK(dimension({paper_mesh(), Degree{3}}).base == 56);
}

TEST_CASE("all methods agree with the definition on random spaces") {
    Random random(1);
    for (int trial = 0; trial < 150; ++trial) {
        CAPTURE(trial);
        const SplineSpace space = random_space(random);
        check_all_methods(space, dimension(space, Method::definition).value);
    }
}

TEST_CASE("all methods agree with the definition where the CNDC is not empty") {
    Random random(2);
    for (int trial = 0; trial < 20; ++trial) {
        CAPTURE(trial);
        const SplineSpace space = random_tangled_space(random, 2 + trial % 3);
        check_all_methods(space, dimension(space, Method::definition).value);
    }
}

}  // namespace tmesh::test
