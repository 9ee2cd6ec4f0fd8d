#include <doctest/doctest.h>

#include <algorithm>
#include <functional>

#include "common/meshes.hpp"
#include "tmesh/mesh_builder.hpp"

namespace tmesh::test {
namespace {

Count l_edges_of_kind(const Mesh& mesh, LEdgeKind kind) {
    return std::ranges::count(mesh.l_edges(), kind, &LEdge::kind);
}

/// The message of the refusal, or nothing.
std::string refusal(const std::function<void(MeshBuilder&)>& describe) {
    try {
        MeshBuilder builder;
        describe(builder);
        static_cast<void>(builder.build());
    } catch (const InputError& error) {
        return error.what();
    }
    return {};
}

/// Unit cells of a 3 by 3 grid, by rows from the bottom.
void add_unit_cells(MeshBuilder& builder, std::string_view present) {
    for (int i = 0; i < 9; ++i) {
        if (present[static_cast<std::size_t>(i)] == '#') {
            builder.box(i % 3, i / 3, i % 3 + 1, i / 3 + 1);
        }
    }
}

}  // namespace

TEST_CASE("the paper's mesh has the paper's counts") {
    const Mesh mesh = paper_mesh();
    CHECK(l_edges_of_kind(mesh, LEdgeKind::cross_cut) == 7);
    CHECK(l_edges_of_kind(mesh, LEdgeKind::ray) == 0);
    CHECK(l_edges_of_kind(mesh, LEdgeKind::t_edge) == 5);
    CHECK(std::ranges::count(mesh.vertices(), VertexPlace::interior, &Vertex::place) == 32);
    CHECK(mesh.name(mesh.find_line(Orientation::vertical, 3, 4)) == "s4");
    CHECK(mesh.find_line(Orientation::vertical, 3, 1) == no_index);
    CHECK(mesh.find_vertex(3, 1) == no_index);
    CHECK(mesh.find_knot(Axis::y, 7) == 7);
    CHECK(mesh.find_knot(Axis::y, 6) == no_index);
}

TEST_CASE("a mesh given by its cells gets them back, and obeys Euler's formula") {
    Random random(1);
    for (int trial = 0; trial < trials(200); ++trial) {
        const Mesh mesh = random_mesh(random, {uniform(random, 3, 8), trial % 2, 1, trial % 3 != 0});
        REQUIRE(std::ranges::is_permutation(mesh.cells(), mesh.boxes()));
        std::size_t edges = 0;
        for (Index line = 0; line < mesh.lines().size(); ++line) {
            edges += mesh.multiplicities(line).size();
        }
        CHECK(mesh.vertices().size() + mesh.cells().size() + mesh.holes() == edges + 1);
    }
}

TEST_CASE("holes and notches are boundary") {
    MeshBuilder ring;
    add_unit_cells(ring, "#### ####");
    const Mesh mesh = ring.build();
    CHECK(mesh.holes() == 1);
    CHECK(std::ranges::count(mesh.vertices(), VertexPlace::hole_boundary, &Vertex::place) == 4);
    CHECK(l_edges_of_kind(mesh, LEdgeKind::cross_cut) == 8);

    MeshBuilder overlapping;
    overlapping.box(0, 0, 2, 2).box(1, 1, 3, 3);
    CHECK(overlapping.horizontal(1, 0, 1).horizontal(2, 2, 3).build().cells().size() == 5);
}

TEST_CASE("without a box the domain is the bounding rectangle") {
    CHECK(MeshBuilder().horizontal(1, 2, 0).vertical(1, 0, 2).build().cells().size() == 4);
}

TEST_CASE("collinear pieces merge, and an edge takes the least of their largest multiplicities") {
    MeshBuilder builder;
    builder.box(0, 0, 4, 2).vertical(1, 0, 2).vertical(2, 0, 2).vertical(3, 0, 2);
    builder.horizontal(1, 0, Rational(1, 2)).horizontal(1, Rational(1, 2), 4).horizontal(1, 1, 2, 3);
    builder.horizontal(1, 1, Rational(7, 2), 2).horizontal(0, 0, 4, 2);
    const Mesh mesh = builder.build();
    CHECK(mesh.knots(Axis::x).size() == 5);
    CHECK(mesh.cells().back() == Cell{3, 1, 4, 2});
    CHECK(std::ranges::equal(mesh.multiplicities(1), std::vector<Multiplicity>{1, 3, 2, 1}));
    CHECK(mesh.multiplicities(0)[0] == on_boundary);
}

TEST_CASE("a mistake has its point") {
    try {
        static_cast<void>(MeshBuilder().box(0, 0, 4, 4).horizontal(1, 0, 3).build());
        FAIL("it was built");
    } catch (const MeshError& error) {
        CHECK(std::pair(error.x(), error.y()) == std::pair<Rational, Rational>(3, 1));
    }
}

TEST_CASE("what is not a T-mesh is refused, with its place") {
    const auto in_square = [](MeshBuilder& b) -> MeshBuilder& {
        return b.box(0, 0, 4, 4).horizontal(2, 0, 4).at_line(7);
    };
    CHECK(refusal([&](MeshBuilder& b) { in_square(b).vertical(1, 0, 3); }) ==
          "line 7: the segment's end (1, 3) lies on no other line");
    CHECK(refusal([&](MeshBuilder& b) { in_square(b).vertical(1, 0, 5); }) ==
          "line 7: the segment's end (1, 5) lies outside the domain");
    CHECK(refusal([&](MeshBuilder& b) { in_square(b).vertical(1, 0, 1).horizontal(1, 0, 1); }) ==
          "line 7: two segments form a corner at (1, 1), so a face is not a rectangle");
    CHECK(refusal([&](MeshBuilder& b) { in_square(b).vertical(1, 2, 2); }) ==
          "line 7: the segment has zero length");
    CHECK(refusal([&](MeshBuilder& b) { in_square(b).vertical(1, 0, 2, 0); }) ==
          "line 7: a multiplicity is at least 1, not 0");
    CHECK(refusal([](MeshBuilder& b) { b.box(0, 0, 3, 3).box(1, 1, 2, 2); }).find("corner at (1, 1)") !=
          std::string::npos);
    CHECK(refusal([](MeshBuilder& b) { b.box(0, 0, 1, 1).box(1, 1, 2, 2); }) ==
          "the domain is pinched at (1, 1)");
    CHECK(refusal([](MeshBuilder& b) { add_unit_cells(b, "#### ### "); }) ==
          "the domain is pinched at (2, 2)");
    CHECK(refusal([](MeshBuilder& b) { b.box(0, 0, 1, 1).box(2, 0, 3, 1); }) ==
          "the domain is in several pieces: a second one starts at (2, 0)");
    CHECK(refusal([](MeshBuilder& b) { b.horizontal(0, 0, 1); }) == "the segments enclose no area");
    CHECK(refusal([](MeshBuilder&) {}) == "there is no mesh: no box and no segment");
    CHECK(refusal([](MeshBuilder& b) {
              add_unit_cells(b, "#### ####");
              b.horizontal(Rational(3, 2), 0, 3);
          }) == "the segment runs outside the domain from (1, 1.5)");
    CHECK(refusal([](MeshBuilder& b) {
              add_unit_cells(b, "#### ####");
              b.box(Rational(5, 4), Rational(5, 4), Rational(3, 2), Rational(3, 2));
          }).starts_with("the domain is in several pieces"));
}

TEST_CASE("too many vertices are refused before they are stored") {
    CHECK(refusal([](MeshBuilder& b) {
              // NOLINTNEXTLINE(bugprone-inc-dec-in-conditions): the macro makes a condition of the lambda.
              for (int i = 0; i <= 100'000; ++i) {
                  b.horizontal(i, 0, 100'000).vertical(i, 0, 100'000);
              }
          }) == "the mesh has more than 50000000 vertices");
}

TEST_CASE("moving lines keeps the topology, or is refused") {
    const Mesh mesh = paper_mesh();
    std::vector<Rational> positions;
    for (Index line = 0; line < mesh.lines().size(); ++line) {
        positions.emplace_back(mesh.position(line) * mesh.position(line) * mesh.position(line));
    }
    const Mesh moved = move_lines(mesh, positions);
    CHECK(std::ranges::equal(moved.cells(), mesh.cells()));
    CHECK(moved.knots(Axis::x).back() == 343);
    std::swap(positions[1], positions[2]);
    CHECK_THROWS_AS(move_lines(mesh, positions), InputError);
}

TEST_CASE("a space checks its degree and smoothness") {
    CHECK(SplineSpace(paper_mesh(), Degree{0, 64}).smoothness() == Smoothness{-1, 63});
    CHECK_THROWS_AS(SplineSpace(paper_mesh(), Degree{65}), InputError);
    CHECK_THROWS_AS(SplineSpace(paper_mesh(), Degree{-1}), InputError);
    CHECK_THROWS_AS(SplineSpace(paper_mesh(), Degree{2}, Smoothness{2}), InputError);
    CHECK_THROWS_AS(SplineSpace(paper_mesh(), Degree{2}, Smoothness{-2}), InputError);
}

}  // namespace tmesh::test
