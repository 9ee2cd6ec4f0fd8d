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

TEST_CASE("--extend adds the lines that the functions need") {
    const Shell shell;
    shell.run(
        R"(echo '{"degree":1,"boxes":[[0,0,2,2]],"functions":[{"x":[0,1,2],"y":[0,1,2]}]}' > hat.json)");
    const ShellResult plain = shell.run("tmesh audit hat.json");
    CHECK(plain.status == 2);
    CHECK(plain.err.find("--extend") != std::string::npos);
    CHECK(shell.run("tmesh audit hat.json --extend --json")
              .out.starts_with(R"({"functions":1,"rank":1,"dimension":9,)"));
    CHECK(shell.run("tmesh convert hat.json --extend").out == "degree 1\nbox 0 0 2 2\nh 1 0 2\nv 1 0 2\n");
}

TEST_CASE("gzip is read from a file and from a pipe, and a huge file is refused unread") {
    const Shell shell;
    CHECK(shell
              .run("gzip -c examples/pinwheel.tmesh | tee a.gz | tmesh dim - | grep dimension; tmesh dim "
                   "a.gz | grep dimension")
              .out == "dimension 57\ndimension 57\n");
    const ShellResult huge = shell.run("truncate -s 3G huge.tmesh && tmesh dim huge.tmesh");
    CHECK(huge.status == 2);
    CHECK(huge.err.find("has 3221225472 bytes") != std::string::npos);
}

}  // namespace
}  // namespace tmesh::test
