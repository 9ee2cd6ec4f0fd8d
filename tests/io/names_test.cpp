#include "tmesh/names.hpp"

#include <doctest/doctest.h>

#include "tmesh/text.hpp"

namespace tmesh::test {
namespace {

TEST_CASE("enums have names in both directions") {
    CHECK(name_of(Method::multi_vertex) == "multi-vertex");
    CHECK(name_of(Family::random_weave) == "weave-random");
    CHECK(name_of(AlgebraSystem::mathematica) == "mathematica");
    CHECK(parse_name<PictureLabels>("cndc") == PictureLabels::cndc);
    CHECK(parse_name<MatrixName>("Mmult") == MatrixName::m_mult);
    CHECK_THROWS_WITH_AS(parse_name<Spacing>("odd"), "'odd' is not one of random, even", InputError);
}

TEST_CASE("a user's text keeps its letters and loses its control characters") {
    CHECK(printable("Bézier 网格") == "Bézier 网格");
    CHECK(printable("a\n\x1b\x7f\xc2\x9b\xff\xe7z") == R"(a\x0a\x1b\x7f\xc2\x9b\xff\xe7z)");
    CHECK(json_string("\"\n") == R"("\"\n")");
}

}  // namespace
}  // namespace tmesh::test
