#include "cofactor/lagrange.hpp"

#include <doctest/doctest.h>

#include "common/meshes.hpp"

namespace tmesh::test {

TEST_CASE("the Lagrange and Hermite bases reproduce polynomials") {
    Random random(1);
    const Mesh mesh = random_mesh(random, {.size = 6, .frame = 3});
    const RationalNodes nodes(mesh);
    for (int trial = 0; trial < trials(100); ++trial) {
        std::vector<Condition> references;
        std::vector<Condition> others;
        for (Index line = 0; line < 4; ++line) {
            const int multiplicity = uniform(random, line == 0 ? 1 : 0, trial % 2 == 0 ? 1 : 3);
            for (int order = 0; order <= multiplicity + 1; ++order) {
                (order < multiplicity ? references : others).push_back({0, line, no_index, order});
            }
        }
        // A Taylor coefficient of (x - 7)^n.
        const auto n = static_cast<int>(references.size()) - 1;
        const auto applied = [&](const Condition& condition) {
            Rational value = 1;
            for (int k = 0; k < std::max(n, condition.order); ++k) {
                value *= k < condition.order ? Rational(n - k, k + 1)
                                             : Rational(mesh.position(condition.line) - 7);
            }
            return value;
        };
        LagrangeBasis basis(nodes, references);
        for (const Condition& condition : others) {
            Rational sum;
            for (std::size_t i = 0; i < references.size(); ++i) {
                sum += applied(references[i]) * basis.value(i, condition);
            }
            CHECK(sum == applied(condition));
        }
    }
}

}  // namespace tmesh::test
