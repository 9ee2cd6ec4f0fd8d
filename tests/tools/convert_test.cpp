#include <doctest/doctest.h>

#include "tools/shell.hpp"

namespace tmesh::test {
namespace {

TEST_CASE("convert keeps several patches in either format") {
    const ShellResult result = Shell().run(
        "tmesh convert examples/pinwheel.tmesh tests/cases/formats/corner.g2 --output both.tmesh &&"
        "tmesh convert both.tmesh --output both.json && tmesh convert both.json | cmp - both.tmesh &&"
        "tmesh convert both.tmesh --json | tmesh dim - | grep dimension");
    CHECK(result.status == 0);
    CHECK(result.out == "dimension 57\ndimension 12\n");
    CHECK(result.err.find("holds no functions") != std::string::npos);
}

TEST_CASE("audit works on converted JSON, unless the degree was changed") {
    const Shell shell;
    const std::string convert = "tmesh convert tests/cases/formats/corner.xml --to json";
    CHECK(shell.run(convert + " | tmesh audit - --json").out.find(R"("rank":12)") != std::string::npos);
    const ShellResult other = shell.run(convert + " --degree 3 --smoothness 1");
    CHECK(other.out.find(R"("degree":[3,3],"smoothness":[1,1])") != std::string::npos);
    CHECK(other.out.find("functions") == std::string::npos);
    CHECK(other.err.find("left out") != std::string::npos);
    CHECK(shell.run(convert + " --smoothness 1").status == 2);
}

}  // namespace
}  // namespace tmesh::test
