#include <doctest/doctest.h>

#include "cofactor/subsystem.hpp"
#include "common/meshes.hpp"

namespace tmesh::test {

TEST_CASE("the paper's mesh peels to its four-edge cycle") {
    const LayerSystem system({paper_mesh(), Degree{3}});
    CHECK(active_subsystem(system, pin_anchored(system)).blocks.size() == 5);
    const Peeling peeling = peel_to_core(system);
    REQUIRE(peeling.pinned.size() == 1);
    CHECK(system.mesh().name(system.layers()[peeling.pinned[0]].line) == "s6");
    const std::vector<Subsystem> components = active_components(system, peeling);
    REQUIRE(components.size() == 1);
    CHECK(components[0].blocks.size() == 4);
    CHECK(components[0].cofactors() == 16);
    CHECK(components[0].multis.size() == 4);
}

TEST_CASE("neither rule applies in the core, and the orders at a vertex have no gap") {
    Random random(2);
    std::size_t blocks = 0;
    for (int trial = 0; trial < trials(100); ++trial) {
        const LayerSystem system(
            {random_mesh(random, {9, 1, 2, trial % 2 == 0}), Degree{uniform(random, 2, 6)}});
        for (const Subsystem& component : active_components(system, peel_to_core(system))) {
            for (const Block& block : component.blocks) {
                ++blocks;
                CHECK(block.monos < block.coefficients());
                CHECK(block.size > block.coefficients());
                const std::span<const Condition> conditions = component.conditions_of(block);
                for (std::size_t i = 0; i < conditions.size(); ++i) {
                    const bool follows = i > 0 && conditions[i - 1].vertex == conditions[i].vertex;
                    CHECK(conditions[i].order == (follows ? conditions[i - 1].order + 1 : 0));
                    CHECK_FALSE((follows && conditions[i].is_mono() && !conditions[i - 1].is_mono()));
                    CHECK((conditions[i].is_mono() ||
                           component.multis[conditions[i].multi].vertex == conditions[i].vertex));
                }
            }
        }
    }
    CHECK(blocks > 100);
}

}  // namespace tmesh::test
