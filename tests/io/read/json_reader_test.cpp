#include "reading.hpp"

namespace tmesh::test {
namespace {

TEST_CASE("JSON numbers are read exactly") {
    CHECK(
        edges_in(
            R"({"boxes": [[0.1, "\u22121/3", 1.00000000000000000000001, 123456789012345678901234567890]]})") ==
        edges_in("box 1/10 -1/3 1.00000000000000000000001 123456789012345678901234567890"));
}

TEST_CASE("JSON meshes come alone, in arrays or in lines") {
    const std::string mesh = R"({"boxes": [[0, 0, 1, 1]], "degree": null, "_own": {"a": "]"}})";
    CHECK(parse_patches("[" + mesh + ",\n" + mesh + "]", "in").at(1).line == 2);
    CHECK(parse_patches(mesh + "\n\n" + mesh + "\n", "in", {.first_line = 10}).at(1).line == 12);
    check_refused("[]", 0, "no mesh");
}

TEST_CASE("the JSON of version 1 is written and read as it always will be") {
    const std::string text =
        R"({"format":"tmesh","version":1,"degree":[0,1],"smoothness":[-1,0],"x":{"a":"1/2"},)"
        R"("boxes":[["0","0","1","1"]],"h":[],"v":[["a","0","1",2]],)"
        R"("functions":[{"id":"a \"b\"","x":["0","1/2"],"y":["0","0","1"]}]})";
    CHECK(to_json(only_patch(text)) == text);
    check_refused(edited(text, R"("version":1)", R"("version":2,"new":0)"), 1, "newer tmesh");
    check_refused(edited(text, "tmesh", "other"), 1, "'other'");
    check_refused(edited(text, R"(["0","1/2"])", "[0]"), 1, "degree 0 takes 2");
}

TEST_CASE("faults in JSON are named at their lines") {
    const std::string text = corner_sample("json");
    check_refused(edited(text, R"("v")", R"("vertical")"), 6, "unknown key 'vertical'");
    check_refused(edited(text, R"("v")", R"("H")"), 6, "twice");
    check_refused(edited(text, R"(["b", 0, 1])", R"(["b", 0, 1.5])"), 6, "lies on no other line");
    check_refused(edited(text, R"(["b", 0, 1])", R"(["b", 0])"), 6, "expected a segment");
    check_refused(edited(text, "0.5", "0,5"), 3, "bad JSON");
    check_refused(edited(text, "0.5", R"("0,5")"), 3, "decimal comma");
    check_refused(edited(text, "0.5", "1e999"), 3, "as a string");
    check_refused(edited(text, "0.5", "1e-999999999"), 3, "digits");
    check_refused("{\"h\":" + std::string(100'000, '['), 1, "nested");
}

}  // namespace
}  // namespace tmesh::test
