#include "io/text/json.hpp"
#include "reading.hpp"

namespace tmesh::test {
namespace {

TEST_CASE("each bad case is refused at its line") {
    std::ifstream list("tests/cases/bad/expected.jsonl");
    int cases = 0;
    for (std::string line; std::getline(list, line); ++cases) {
        const Json expected = Json::parse(line);
        INFO(line);
        try {
            space_of(read_patches("tests/cases/bad/" + expected["file"].get<std::string>()).at(0));
            FAIL_CHECK("it was read");
        } catch (const InputError& error) {
            CHECK(error.line() == expected.value("line", error.line()));
        }
    }
    CHECK(cases > 0);
}

TEST_CASE(".tmesh statements come in any order and case, and ends either way") {
    const Patch patch =
        only_patch("H mid 2 0 2#late names\nBox 2 1 0 0\nSmoothness 1 -1\nY mid = 5e-1\nDEGREE 3 2");
    CHECK(to_tmesh(patch) == "degree 3 2\nsmoothness 1 -1\ny mid=1/2\nbox 0 0 2 1\nh mid 0 2 2\n");
}

TEST_CASE("a .tmesh file holds several patches, each with its own names") {
    const auto patches = parse_patches("degree 1\nx a=1\nbox 0 0 a 1\npatch\nx a=2\nbox 0 0 a 1\n", "in");
    REQUIRE(patches.size() == 2);
    CHECK(patches[1].line == 4);
    CHECK(to_tmesh(patches[1]) == "x a=2\nbox 0 0 a 1\n");
    check_refused("patch\npatch\nbox 0 0 1 1", 1, "no mesh");
}

TEST_CASE("another degree keeps the file's multiplicities and smoothness") {
    const Patch patch = only_patch("degree 1\nbox 0 0 2 2\nh 1 0 2 4");
    CHECK(space_of(patch, Degree{7}).multiplicity(Orientation::horizontal, patch.mesh.multiplicities(1)[0]) ==
          4);
    CHECK(space_of(only_patch("degree 2\nsmoothness 0\nbox 0 0 1 1"), Degree{7}).smoothness() ==
          Smoothness{0});
}

TEST_CASE("faults in a .tmesh file are named") {
    check_refused("box 0 0 1 1\nh 0,5 0 1", 2, "decimal comma");
    check_refused("x a=0,5", 1, "decimal comma");
    check_refused("box 0,0,1,1", 1, "without commas");
    check_refused("box 0 0 1 1 1", 1, "too many");
    check_refused("box 0 0 2 2\nh 1 0 2 0", 2, "multiplicity");
    check_refused("box 0 0 2 2\nh 1 0 2 1.5", 2, "whole number");
    check_refused("degree 2\ndegree 3", 2, "twice");
    check_refused("smoothness 3\ndegree 3\nbox 0 0 1 1", 1, "does not fit");
    check_refused("x a", 1, "NAME=VALUE");
    check_refused("box 0 0 a 1\nx a=1 a=2", 2, "twice");
    check_refused("q", 41, "'q'", {.first_line = 41});
    check_mentions(notes_on("x a=1\nbox 0 0 2 2\nh a 0 2"), "in:3: warning: 'a' is a name for x");
}

}  // namespace
}  // namespace tmesh::test
