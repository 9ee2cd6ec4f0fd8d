#include <doctest/doctest.h>

#include "tools/shell.hpp"

namespace tmesh::test {
namespace {

TEST_CASE("a subcommand that takes no volume says so by name") {
    const Shell shell;
    for (const std::string name : {"analyze", "basis", "det", "matrix", "shrink", "stabilize"}) {
        CAPTURE(name);
        const ShellResult result = shell.run("tmesh " + name + " examples/corner-3d.tmesh");
        CHECK(result.status == 2);
        CHECK(result.err.find(name) != std::string::npos);
        CHECK(result.err.find("volume") != std::string::npos);
    }
    CHECK(shell.run("tmesh dim examples/corner-3d.tmesh --certificate c.json").status == 2);
    CHECK(shell.run("tmesh dim examples/corner-3d.tmesh --boundary zero").status == 2);
    CHECK(shell.run("tmesh dim examples/pinwheel.tmesh --degree 1,2,3").status == 2);
}

TEST_CASE("volumes are generated, converted and drawn") {
    const Shell shell;
    CHECK(shell.run("tmesh generate tensor --size 3 --degree 1,2,3 | tmesh convert - --json | tmesh dim -")
              .out.starts_with("dimension 120\n"));
    CHECK(shell.run("tmesh draw examples/corner-3d.tmesh --output a.vtk && grep CELL_TYPES a.vtk").out ==
          "CELL_TYPES 19\n");
    CHECK(shell.run("tmesh draw examples/corner-3d.tmesh --output a.svg").status == 2);
}

TEST_CASE("audit refuses a function that does not extend by zero") {
    const ShellResult result = Shell().run("tmesh audit tests/cases/formats/corner.lr --boundary zero");
    CHECK(result.status == 2);
    CHECK(result.err.find("zero boundary") != std::string::npos);
}

TEST_CASE("a changed mesh keeps its zero boundary") {
    const Shell shell;
    for (const std::string name : {"convert", "shrink", "stabilize"}) {
        CAPTURE(name);
        CHECK(shell.run("tmesh " + name + " tests/cases/verdicts/zero-boundary.tmesh")
                  .out.find("\nboundary zero\n") != std::string::npos);
    }
    CHECK(shell.run("tmesh generate tensor --size 5 | tmesh dim - --boundary zero")
              .out.starts_with("dimension 4\n"));
}

}  // namespace
}  // namespace tmesh::test
