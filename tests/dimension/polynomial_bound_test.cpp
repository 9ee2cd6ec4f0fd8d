#include "dimension/polynomial_bound.hpp"

#include <doctest/doctest.h>

#include "cofactor/matrices.hpp"
#include "common/meshes.hpp"
#include "dimension/flow_bound.hpp"
#include "rank/rank.hpp"

namespace tmesh::test {

// Were it too large, an unlucky prime would pass for a proof; no test of dimensions would notice.
TEST_CASE("the counting bound never exceeds h, and often attains it") {
    Random random(1);
    int attained_with_polynomials = 0;
    for (int trial = 0; trial < trials(700); ++trial) {
        CAPTURE(trial);
        const Variety variety{uniform(random, 5, 9), 1, 1 + trial % 2, trial % 5 == 0, trial % 3 == 0};
        const SplineSpace space{random_mesh(random, variety),
                                Degree{uniform(random, 2, 5), uniform(random, 2, 5)}};
        const LayerSystem system(space);
        for (const Subsystem& part : active_components(system, peel_to_cndc(system))) {
            const RationalMatrix matrix = conformality_matrix(part, RationalNodes(space.mesh()));
            const Count homology = matrix.rows() - proved_rank(matrix).rank;
            const LoosestSet loosest = loosest_set(part, {});
            const Count polynomials = polynomial_homology(space, part, loosest.blocks);
            CHECK(polynomial_homology(space, part, std::vector<bool>(part.blocks.size())) <= homology);
            CHECK(loosest.excess + polynomials <= homology);
            attained_with_polynomials += polynomials > 0 && loosest.excess + polynomials == homology ? 1 : 0;
        }
    }
    CHECK(attained_with_polynomials > 20);
}

}  // namespace tmesh::test
