#include <doctest/doctest.h>

#include "tools/shell.hpp"

namespace tmesh::test {
namespace {

const std::string check_command = "python3 tools/check/tmesh_check.py ";

TEST_CASE("--certificate saves a proof, and leaves the answer as it is") {
    const Shell shell;
    for (const std::string run :
         {"dim examples/pinwheel.tmesh", "stability --aligned examples/pinwheel.tmesh",
          "audit examples/refined.xml"}) {
        CAPTURE(run);
        CHECK(shell.run("tmesh " + run + " --certificate proof.json").out == shell.run("tmesh " + run).out);
        CHECK(shell.run(check_command + "proof.json").status == 0);
        CHECK(shell.run("tmesh " + run + " --json --explain")
                  .out.find(R"("uncertified":null,"explanation":"Claim)") != std::string::npos);
    }
}

TEST_CASE("options for proofs that do not fit are refused, and leave no file") {
    const Shell shell;
    for (const std::string options :
         {"examples/pinwheel.tmesh --certificate a.json", "--format latex", "--explain --format latex --json",
          "--certificate a.json -o a.json", "examples/pinwheel.tmesh --explain -o a.tex",
          "--certificate missing/a.json"}) {
        CAPTURE(options);
        CHECK(shell.run("tmesh dim examples/pinwheel.tmesh " + options).status == 2);
        CHECK(shell.run("ls a.*").status != 0);
    }
}

TEST_CASE("explanations compile, on at most two pages") {
    const Shell shell;
    if (shell.run("command -v pdflatex").status != 0) {
        MESSAGE("pdflatex is not installed, so no explanation is compiled");
        return;
    }
    for (const std::string run :
         {"stability examples/pinwheel.tmesh", "audit examples/refined.xml",
          "dim tests/cases/small/holes-103.tmesh", "stability tests/cases/verdicts/one-piece.tmesh",
          "stability tests/cases/verdicts/two-irrational-coordinates.tmesh"}) {
        const ShellResult result =
            shell.run("tmesh " + run + " --explain -o a.tex && pdflatex -halt-on-error a.tex");
        INFO(run, "\n", result.out);
        CHECK(result.status == 0);
        CHECK((result.out.find("(1 page,") != std::string::npos ||
               result.out.find("(2 pages,") != std::string::npos));
        CHECK(result.out.find("Overfull") == std::string::npos);
    }
}

TEST_CASE("a certificate with a very long coordinate is checked") {
    CHECK(
        Shell()
            .run(
                R"(printf 'degree 1\nbox 0 0 1e5000 1\n' | tmesh dim - --certificate c.json && python3 tools/check/tmesh_check.py c.json)")
            .status == 0);
}

}  // namespace
}  // namespace tmesh::test
