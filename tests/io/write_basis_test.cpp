#include "tmesh/write_basis.hpp"

#include <doctest/doctest.h>

#include <algorithm>

#include "common/meshes.hpp"
#include "io/text/json.hpp"
#include "tmesh/function_shading.hpp"
#include "tmesh/mesh_builder.hpp"

namespace tmesh::test {
namespace {

/// Two cells, quadratic in x and constant in y. Function 1 is [0 0 1 3] x [0 2].
Basis two_cell_basis() {
    return basis({MeshBuilder().box(0, 0, 3, 2).vertical(1, 0, 2).build(), Degree{2, 0}});
}

TEST_CASE("JSON holds the cells, the knots and the coefficients with i along x") {
    CHECK(
        write_basis(two_cell_basis(), BasisFormat::json, 1) ==
        R"({"dimension":4,"degree":[2,0],"bsplines":4,"extras":0,"cells":[["0","0","1","2"],["1","0","3","2"]],)"
        R"("functions":[{"number":1,"kind":"bspline","knots":{"x":["0","0","1","3"],"y":["0","2"]},)"
        R"("pieces":{"0":[["0"],["1"],["2/3"]],"1":[["2/3"],["0"],["0"]]}}]})"
        "\n");
    CHECK_THROWS_WITH(write_basis(two_cell_basis(), BasisFormat::json, 4),
                      "there is no function 4: the basis has functions 0 to 3");
}

TEST_CASE("the JSON of a basis, written function by function, is one object") {
    const Basis functions = basis({paper_mesh(), Degree{3}, Smoothness{1}});
    const Json value = Json::parse(write_basis(functions, BasisFormat::json));
    CHECK(value["functions"].size() == functions.size());
    CHECK((write_basis(functions, BasisFormat::json) == json_line(value) + '\n'));
}

TEST_CASE("the text of a basis singles out the extra spline, and stays short") {
    const Basis singular = basis({paper_mesh(), Degree{3}});
    const std::string text = write_basis(singular, BasisFormat::text);
    CHECK(text.starts_with("dimension 57: 56 B-splines, 1 extra spline\n"));
    CHECK(text.find("  56  extra spline within [0, 5] x [0, 5]\n") != std::string::npos);
    CHECK(Json::parse(write_basis(singular, BasisFormat::json, 56))["functions"][0]["kind"] == "extra");

    const std::string large = write_basis(basis({refined_block(13), Degree{3}}), BasisFormat::text);
    CHECK(large.find("... 130 more\n") != std::string::npos);
    CHECK(std::ranges::count(large, '\n') == 8);

    CHECK(write_basis(two_cell_basis(), BasisFormat::text, 0) ==
          "function 0: B-spline [0 0 0 1] x [0 2]\n"
          "Bernstein coefficients on 1 cell, a line for each index along x:\n"
          "  cell 0: [0, 1] x [0, 2]\n    1\n    0\n    0\n");
}

TEST_CASE("VTK gets corners, sides and interior in its own order, and zero off the support") {
    const std::string first_cell = "0 0 1\n1 0 0\n1 2 0\n0 2 1\n0.5 0 0\n1 1 0\n0.5 2 0\n0 1 1\n0.5 1 0\n";
    const std::string legacy = write_basis(two_cell_basis(), BasisFormat::vtk, 0);
    CHECK(legacy.find("POINTS 18 double\n" + first_cell + "1 0 0\n") != std::string::npos);
    CHECK(legacy.find("CELLS 2 20\n9 0 1 2 3 4 5 6 7 8\n9 9 10") != std::string::npos);
    CHECK(legacy.find("LOOKUP_TABLE default\n1\n0\n0\n1\n") != std::string::npos);

    const std::string xml = write_basis(two_cell_basis(), BasisFormat::vtu);
    CHECK(xml.find(R"(NumberOfPoints="54" NumberOfCells="6")") != std::string::npos);
    CHECK(xml.find(first_cell) != std::string::npos);
    CHECK(xml.find("Name=\"function\" format=\"ascii\">0\n1\n1\n2\n2\n3<") != std::string::npos);
}

TEST_CASE("VTK refuses a coordinate beyond double precision") {
    const Basis functions = basis({MeshBuilder().box(0, 0, parse_rational("1e400"), 1).build(), Degree{1}});
    CHECK_THROWS_AS(write_basis(functions, BasisFormat::vtk), InputError);
}

TEST_CASE("a function's shading covers its support with the values at the tiles' centres") {
    const Shading shading = function_shading(two_cell_basis(), 0);
    REQUIRE(shading.cells.size() == 1);
    const ShadedCell& cell = shading.cells[0];
    REQUIRE(cell.values.size() == cell.tiles * cell.tiles);
    for (Index i = 0; i < cell.tiles; ++i) {
        const Rational rest = 1 - Rational(2 * i + 1, 2 * cell.tiles);
        CHECK(cell.values[i * cell.tiles + 1] == rest * rest);
    }
}

}  // namespace
}  // namespace tmesh::test
