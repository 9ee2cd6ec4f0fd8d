#include <doctest/doctest.h>

#include <fstream>

#include "common/referee.hpp"
#include "io/text/json.hpp"
#include "tmesh/dimension.hpp"
#include "tmesh/read.hpp"

namespace tmesh::test {

TEST_CASE("the stored cases have the dimensions that a separate implementation found") {
    Referee referee;
    std::ifstream cases("tests/cases/small/expected.jsonl");
    REQUIRE(cases.is_open());
    for (std::string line; std::getline(cases, line);) {
        const Json expected = Json::parse(line);
        const std::string file = expected["file"];
        CAPTURE(file);
        const SplineSpace space = space_of(read_patches("tests/cases/small/" + file).front());
        CHECK(referee.dimension(space).value == expected["dimension"].get<Count>());
        for (const Method method : {Method::automatic, Method::decoupled, Method::multi_vertex, Method::cndc,
                                    Method::conformality}) {
            CHECK(dimension(space, method).value == expected["dimension"].get<Count>());
        }
    }
    referee.check();
}

}  // namespace tmesh::test
