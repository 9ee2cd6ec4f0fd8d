// Runs what tmesh writes for other programs in those programs.
#include <doctest/doctest.h>

#include "tools/shell.hpp"

namespace tmesh::test {
namespace {

bool is_missing(const std::string& program) {
    const bool missing = Shell().run("command -v " + program).status != 0;
    if (missing) {
        MESSAGE(program, " is not installed, so its scripts are not run");
    }
    return missing;
}

/// What the system prints for the script of `tmesh ARGUMENTS`, followed by these statements.
std::string printed(const std::string& system, const std::string& arguments, const std::string& statements) {
    const ShellResult result =
        Shell().run("{ tmesh " + arguments + " --format " + system + "; echo '" + statements + "'; } | " +
                    (system == "pari" ? "gp -q -f" : "Singular -q --no-rc --no-warn"));
    return result.out + result.err;
}

const std::string pinwheel = "examples/pinwheel.tmesh";
/// Its dimension jumps only where two polynomials vanish together.
const std::string thin_locus = "tests/cases/small/tangle-103615.tmesh";

TEST_CASE("PARI runs the scripts, and agrees on rank and determinant") {
    if (is_missing("gp")) {
        return;
    }
    CHECK(printed("pari", "matrix " + pinwheel, "print(matrank(K))") == "3\n");
    CHECK(printed("pari", "det " + pinwheel + " --format pari; tmesh matrix --symbolic " + pinwheel,
                  "print(matdet(K) == detK1, #conditions1, #generators1)") == "110\n");
    CHECK(printed("pari", "det --free s7 " + pinwheel, "print(Vec(nfroots(, conditions1[1])))") == "[5]\n");
    CHECK(printed("pari", "det --steps --free s7 " + pinwheel,
                  "print([offset + columns1 - matrank(subst(residual1, s7, k)) | k <- [5, 6]])") ==
          "[57, 56]\n");
}

TEST_CASE("Singular runs the scripts, and the conditions generate proper ideals") {
    if (is_missing("Singular")) {
        return;
    }
    CHECK(printed("singular", "det --steps " + pinwheel, "offset + columns1 - rank(residual1);") == "56\n");
    CHECK(printed("singular", "matrix " + pinwheel, "rank(K);") == "3\n");
    const std::string codimension = "nvars(basering) - dim(std(I));";
    CHECK(printed("singular", "det " + pinwheel, "ideal I = conditions1[1];" + codimension) == "1\n");
    CHECK(printed("singular", "det " + thin_locus,
                  "ideal I = generators1[1..size(generators1)];" + codimension) == "2\n");
    CHECK(printed("singular", "det --free s7 " + pinwheel,
                  "conditions1[1]; setring R; detK1 * 2*(s7 - 2);") == "s7-5\n(-s7+5)\n");
}

TEST_CASE("SMS holds integers, or residues") {
    const Shell shell;
    const std::string matrix = "tmesh matrix tests/cases/small/paper-generic.tmesh --which Mmult ";
    CHECK(shell.run(matrix).out.find('/') != std::string::npos);
    CHECK(shell.run(matrix + "--format sms | grep -cvE '^[0-9]+ [0-9]+ (M|-?[0-9]+)$'").out == "0\n");
    CHECK(shell.run(matrix + "--format sms --modulus 7 | grep -cvE '^[0-9]+ [0-9]+ (M|[0-6])$'").out ==
          "0\n");
    CHECK(shell.run(matrix + "--format sms --modulus 8").status == 2);
    CHECK(shell.run(matrix + "--modulus 7").status == 2);
}

}  // namespace
}  // namespace tmesh::test
