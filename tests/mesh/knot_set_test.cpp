#include "mesh/knot_set.hpp"

#include <doctest/doctest.h>

#include <set>

#include "common/meshes.hpp"

namespace tmesh::test {

TEST_CASE("a set of knots agrees with std::set at every depth") {
    Random random(1);
    for (const int size : {1, 63, 64, 65, 4'095, 4'096, 4'097, 262'144, 300'000}) {
        KnotSet knots(static_cast<std::size_t>(size));
        std::set<Index> plain;
        const auto any_knot = [&] {
            return static_cast<Index>(uniform(random, 0, 5) == 0 ? size - 1 : uniform(random, 0, size - 1));
        };
        for (int step = 0; step < 300; ++step) {
            const Index from = any_knot();
            const Index to = std::max(from, any_knot());
            std::vector<Index> found;
            knots.for_each_between(from, to, [&](Index knot) { found.push_back(knot); });
            const auto first = plain.lower_bound(from);
            CHECK(found == std::vector(first, plain.upper_bound(to)));
            CHECK(knots.last_before(from) == (first == plain.begin() ? no_index : *std::prev(first)));
            if (step % 3 == 2 && first != plain.end()) {
                knots.erase(*first);
                plain.erase(first);
            } else {
                knots.insert(from);
                plain.insert(from);
            }
        }
    }
}

}  // namespace tmesh::test
