#include <doctest/doctest.h>

#include <string>

#include "tools/shell.hpp"

namespace tmesh::test {
namespace {

/// Bilinear on two cells: three B-splines along the bottom, and a coarser one that two of them add up to.
constexpr const char* write_dependent_lr = R"(cat > dependent.lr <<END
# LRSPLINE SURFACE
2 2 4 5 2 1 0
0: [0 0 1] x [0 0 1] 0 (1)
1: [0 1 2] x [0 0 1] 0 (0.5)
2: [1 2 2] x [0 0 1] 0 (1)
3: [0 0 2] x [0 0 1] 0 (1)
0 x [0, 1] (2)
1 x [0, 1] (1)
2 x [0, 1] (2)
[0, 2] x 0 (2)
[0, 2] x 1 (2)
0 [2] : (0, 0) x (1, 1) {0, 1, 3}
1 [2] : (1, 0) x (2, 1) {1, 2, 3}
END
)";

TEST_CASE("audit prints a dependence with status 1, and names the line of an unsupported function") {
    const Shell shell;
    REQUIRE(shell.run(write_dependent_lr).status == 0);
    const ShellResult text = shell.run("tmesh audit dependent.lr");
    CHECK(text.status == 1);
    CHECK(text.out.starts_with("dependent, and not complete\n  functions 4, rank 3, dimension 6\n"));
    CHECK(text.out.ends_with("    2 B[0] + B[1] - 2 B[3] = 0\n"));
    CHECK(
        shell.run("tmesh audit dependent.lr --json")
            .out.starts_with(R"({"functions":4,"rank":3,"dimension":6,"independent":false,"complete":false,)"
                             R"("dependences":[[{"id":"0","coefficient":"2"},)"));

    const ShellResult unsupported =
        shell.run("sed -i 's/^2: .1 2 2/2: [1 1 2/' dependent.lr; tmesh audit dependent.lr");
    CHECK(unsupported.status == 2);
    CHECK(unsupported.err.starts_with("dependent.lr:5: function 2 is not supported by the mesh"));
}

TEST_CASE("audit accepts a basis, and refuses a file without functions") {
    const Shell shell;
    CHECK(shell.run("tmesh audit examples/refined.xml").status == 0);
    const ShellResult bare = shell.run("tmesh audit examples/pinwheel.tmesh");
    CHECK(bare.status == 2);
    CHECK(bare.err.find("there are no functions") != std::string::npos);
}

TEST_CASE("basis chooses its format by the ending of the output, and writes one mesh to VTK") {
    const Shell shell;
    const std::string basis = "tmesh basis examples/pinwheel.tmesh --function 56 ";
    CHECK(shell.run(basis + "--output f.vtk && head -c 5 f.vtk").out == "# vtk");
    CHECK(shell.run(basis + "--output f.vtu && head -c 5 f.vtu").out == "<?xml");
    CHECK(shell.run(basis + "--output f.json && head -c 15 f.json").out == R"({"dimension":57)");
    CHECK(shell.run(basis + "--json --format vtk").status == 2);
    CHECK(shell.run(basis + "examples/refined.xml --format vtk").status == 2);
}

TEST_CASE("eval gives exact derivatives, and refuses bad points") {
    const Shell shell;
    const std::string eval = "tmesh eval examples/pinwheel.tmesh ";
    // Function 0 is x^3 y^3 on the cell [-1, 0]^2.
    CHECK(shell.run(eval + "--function 0 --at -1/2,-0.5 --derivative 1,2").out ==
          "derivative 1,2 at (-1/2, -1/2), in cell 0\n  function 0: -9/4\n");
    for (const char* bad :
         {"", "--at 1", "--at 1,5,2", "--at 8,0", "--at 1,1 --derivative 1/2,0", "--at 1,1 --function 57"}) {
        CAPTURE(bad);
        CHECK(shell.run(eval + bad).status == 2);
    }
}

}  // namespace
}  // namespace tmesh::test
