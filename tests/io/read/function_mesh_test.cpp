#include "tmesh/function_mesh.hpp"

#include <set>

#include "common/meshes.hpp"
#include "reading.hpp"
#include "tmesh/audit.hpp"

namespace tmesh::test {
namespace {

TEST_CASE("functions alone imply their mesh") {
    const std::string text =
        R"({"degree": 1, "functions": [{"x": [0, 1, 2], "y": [0, 1, 2]}, {"x": [1, 3, 3], "y": [0, 1, 1]}]})";
    CHECK(edges_in(text) == edges_in("box 0 0 2 2\nbox 1 0 3 1\nv 1 0 2\nh 1 0 1\nh 1 1 2 2"));
    check_mentions(notes_on(text), "the mesh is that of the functions' knots");

    const std::vector<ListedFunction> functions =
        only_patch(corner_sample("lr")).functions.value_or(std::vector<ListedFunction>{});
    CHECK(edges_of(implied_mesh(functions)) == edges_in(corner_sample("tmesh")));
    CHECK_THROWS_AS(implied_mesh({}), InputError);
}

TEST_CASE("random B-splines live on the extended mesh, and their rank does not depend on the mesh") {
    Random random(17);
    for (int round = 0; round < trials(60); ++round) {
        const Mesh given = random_mesh(random, {.frame = 0, .even_spacing = true});
        const auto knots = [&](Axis axis) {
            std::multiset<Rational> values;
            while (values.size() < 4 || *values.begin() == *values.rbegin()) {
                values = values.size() == 4 ? std::multiset<Rational>() : values;
                values.insert(given.knots(axis).front() +
                              (given.knots(axis).back() - given.knots(axis).front()) * uniform(random, 0, 5) /
                                  5);
            }
            return std::vector<Rational>(values.begin(), values.end());
        };
        std::vector<ListedFunction> functions;
        for (int left = uniform(random, 1, 12); left > 0; --left) {
            functions.push_back({std::to_string(left), {knots(Axis::x), knots(Axis::y)}});
        }
        functions.push_back(functions.front());
        const Mesh extended = extended_mesh(given, functions);
        const Count rank = audit({extended, Degree{2}}, functions).rank;
        CHECK(rank < std::ssize(functions));
        CHECK(audit({implied_mesh(functions), Degree{2}}, functions).rank == rank);
        CHECK(edges_of(extended_mesh(extended, functions)) == edges_of(extended));
        CHECK(extended.cells().size() >= given.cells().size());
    }
}

}  // namespace
}  // namespace tmesh::test
