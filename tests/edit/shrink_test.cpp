#include "tmesh/shrink.hpp"

#include <doctest/doctest.h>

#include "common/meshes.hpp"
#include "edit/reductions.hpp"
#include "tmesh/dimension.hpp"
#include "tmesh/families.hpp"
#include "tmesh/mesh_builder.hpp"
#include "tmesh/report.hpp"

namespace tmesh::test {
namespace {

/// Of a rectangle with simple lines, with one l-edge replaced. None if that is not a mesh.
std::optional<Mesh> with_l_edge(const Mesh& mesh, std::size_t changed, Index from, Index to) {
    const std::span<const Rational> x = mesh.knots(Axis::x);
    const std::span<const Rational> y = mesh.knots(Axis::y);
    MeshBuilder builder;
    builder.box(x.front(), y.front(), x.back(), y.back());
    for (std::size_t i = 0; i < mesh.l_edges().size(); ++i) {
        const LEdge edge = i == changed ? LEdge{mesh.l_edges()[i].line, from, to, {}} : mesh.l_edges()[i];
        if (edge.from < edge.to && mesh.lines()[edge.line].orientation == Orientation::horizontal) {
            builder.horizontal(mesh.position(edge.line), x[edge.from], x[edge.to]);
        } else if (edge.from < edge.to) {
            builder.vertical(mesh.position(edge.line), y[edge.from], y[edge.to]);
        }
    }
    try {
        return builder.build();
    } catch (const InputError&) {
        return std::nullopt;
    }
}

/// Gives the small mesh.
Mesh check_shrinking(const SplineSpace& space, const StabilityOptions& options = {}) {
    const Shrinking result = shrink(space, options);
    REQUIRE(result.stability.witnesses.size() == 2);
    CHECK(result.is_minimal());
    const SplineSpace small = space_of(parse_patches(to_text(result, space), "small").front());
    CHECK(small.mesh().cells().size() < space.mesh().cells().size());
    CHECK(dimension(small, Method::definition).value >
          dimension({result.stability.witnesses[0].mesh, space.degree(), space.smoothness()},
                    Method::definition)
              .value);
    return small.mesh();
}

TEST_CASE("a shrunk mesh jumps, and is stable once any line goes or is shortened") {
    for (const SplineSpace& space :
         {SplineSpace(paper_mesh(6), Degree{3}),
          SplineSpace(generate_mesh(Family::pinwheel, {.size = 3, .degree = {4}}), Degree{4}),
          SplineSpace(generate_mesh(Family::mixed_weave, {.size = 28}), Degree{3})}) {
        const Mesh mesh = check_shrinking(space);
        int steps = 0;
        for (std::size_t i = 0; i < mesh.l_edges().size(); ++i) {
            const LEdge& edge = mesh.l_edges()[i];
            const std::span<const Index> vertices = mesh.vertices_on(edge.line);
            const auto knot = [&](Index vertex) {
                return mesh.vertices()[vertex].knot(along(mesh.lines()[edge.line].orientation));
            };
            for (const auto& [from, to] : {std::pair(edge.to, edge.to),
                                           {knot(vertices[1]), edge.to},
                                           {edge.from, knot(vertices[vertices.size() - 2])}}) {
                if (const std::optional<Mesh> smaller = with_l_edge(mesh, i, from, to)) {
                    CHECK(stability({*smaller, space.degree()}).verdict == Verdict::stable);
                    ++steps;
                }
            }
        }
        CHECK(steps > 10);
    }
}

TEST_CASE("shrinking keeps the degree and smoothness, and takes --aligned") {
    check_shrinking({generate_mesh(Family::pinwheel, {.size = 2}), Degree{3}}, {.aligned = true});
    check_shrinking({generate_mesh(Family::pinwheel), Degree{7, 3}, Smoothness{5, 2}});
}

TEST_CASE("a mesh that is not proved unstable is not shrunk") {
    CHECK_FALSE(shrink({refined_block(4), Degree{3}}).mesh);
    const Shrinking hurried = shrink({paper_mesh(), Degree{3}}, {}, {.deadline = Control::Clock::now()});
    CHECK(hurried.stability.verdict == Verdict::undecided);
    CHECK_FALSE(hurried.is_minimal());
}

Rational area_of(const Mesh& mesh) {
    Rational area = 0;
    for (const auto& [x0, y0, x1, y1] : mesh.cells()) {
        area += (mesh.knots(Axis::x)[x1] - mesh.knots(Axis::x)[x0]) *
                (mesh.knots(Axis::y)[y1] - mesh.knots(Axis::y)[y0]);
    }
    return area;
}

TEST_CASE("taking out a line keeps the domain, with its notches and holes") {
    Random random(51);
    int taken = 0;
    for (int trial = 0; trial < trials(40); ++trial) {
        const Mesh mesh = random_mesh(random, {7, 0, 2, true, false});
        for (Index i = 0; i < mesh.l_edges().size(); ++i) {
            if (const std::optional<Mesh> smaller = without_l_edges(mesh, i, i + 1)) {
                CHECK(area_of(*smaller) == area_of(mesh));
                CHECK(smaller->holes() == mesh.holes());
                CHECK(smaller->cells().size() < mesh.cells().size());
                ++taken;
            }
        }
    }
    CHECK(taken > 100);
}

}  // namespace
}  // namespace tmesh::test
