#include <fmt/format.h>

#include <map>
#include <set>

#include "common/meshes.hpp"
#include "reading.hpp"
#include "tmesh/dimension.hpp"

namespace tmesh::test {
namespace {

/// A face by its vertices, anticlockwise. Each has whether it is a corner.
using TsmFace = std::vector<std::pair<Index, bool>>;

std::string tsm_of(const std::vector<TsmFace>& faces,
                   const std::function<std::string(Index, Index)>& interval) {
    struct Link {
        Index to;
        int face;
        int flag;
        std::pair<Index, Index> next{};
        std::size_t number = 0;
    };
    std::map<std::pair<Index, Index>, Link> links;
    for (std::size_t f = 0; f < faces.size(); ++f) {
        const auto at = [&](std::size_t i) { return faces[f][i % faces[f].size()].first; };
        for (std::size_t i = 0; i < faces[f].size(); ++i) {
            links[{at(i), at(i + 1)}] = {
                at(i + 1), static_cast<int>(f), faces[f][i].second ? 0 : 1, {at(i + 1), at(i + 2)}};
        }
    }
    std::map<Index, Index> outside;
    for (const auto& [ends, link] : links) {
        if (!links.contains({ends.second, ends.first})) {
            outside[ends.second] = ends.first;
        }
    }
    for (const auto& [from, to] : outside) {
        links[{from, to}] = {to, -1, 1, {to, outside.at(to)}};
    }
    // The first slots are deleted ones.
    std::string text = "#TS0200\ndegree 3\nl\ne\n";
    std::map<std::pair<Index, Index>, std::size_t> edges;
    std::size_t count = 0;
    for (auto& [ends, link] : links) {
        link.number = ++count;
        if (ends.first < ends.second) {
            edges.emplace(ends, edges.size() + 1);
            text += fmt::format("e {} {}\n", link.number, interval(ends.first, ends.second));
        }
    }
    for (const auto& [ends, link] : links) {
        text += fmt::format("l 1 {} {} {} {} {} {}\n", links.at(link.next).number,
                            links.at({ends.second, ends.first}).number, ends.first, link.face,
                            edges.at(std::minmax(ends.first, ends.second)), link.flag);
    }
    return text;
}

using IntervalText = std::function<std::string(Axis, Index, Index)>;

std::string tsm_of(const Mesh& mesh, const IntervalText& interval) {
    const auto vertices = mesh.vertices();
    std::vector<TsmFace> faces;
    for (const Cell& cell : mesh.cells()) {
        std::map<Index, std::pair<Index, bool>> by_distance;
        for (Index v = 0; v < vertices.size(); ++v) {
            const Index x = vertices[v].x;
            const Index y = vertices[v].y;
            const bool on_side = x == cell.x0 || x == cell.x1;
            const bool on_floor = y == cell.y0 || y == cell.y1;
            if (cell.x0 <= x && x <= cell.x1 && cell.y0 <= y && y <= cell.y1 && (on_side || on_floor)) {
                const Index way = x - cell.x0 + y - cell.y0;
                by_distance[y == cell.y0 || x == cell.x1 ? way : 1000 - way] = {v, on_side && on_floor};
            }
        }
        TsmFace& face = faces.emplace_back();
        for (const auto& entry : by_distance) {
            face.push_back(entry.second);
        }
    }
    return tsm_of(faces, [&](Index a, Index b) {
        const bool across = vertices[a].y == vertices[b].y;
        const auto ends =
            across ? std::minmax(vertices[a].x, vertices[b].x) : std::minmax(vertices[a].y, vertices[b].y);
        return interval(across ? Axis::x : Axis::y, ends.first, ends.second);
    });
}

/// What does not change when a mesh is turned.
std::multiset<std::pair<Rational, Rational>> cell_shapes(const Mesh& mesh) {
    std::multiset<std::pair<Rational, Rational>> shapes;
    for (const Cell& cell : mesh.cells()) {
        shapes.insert(std::minmax<Rational>({mesh.knots(Axis::x)[cell.x1] - mesh.knots(Axis::x)[cell.x0],
                                             mesh.knots(Axis::y)[cell.y1] - mesh.knots(Axis::y)[cell.y0]}));
    }
    return shapes;
}

TEST_CASE("a random mesh is laid out again from its half-edges") {
    Random random(21);
    for (int round = 0; round < trials(40); ++round) {
        const Mesh mesh = random_mesh(random, {.frame = 0, .notches_and_holes = round % 2 == 0});
        const Patch patch = only_patch(tsm_of(mesh, [&](Axis axis, Index from, Index to) {
            return to_string(mesh.knots(axis)[to] - mesh.knots(axis)[from]);
        }));
        CHECK(cell_shapes(patch.mesh) == cell_shapes(mesh));
        CHECK(patch.mesh.holes() == mesh.holes());
        CHECK(dimension(space_of(patch)).value == dimension({mesh, Degree{3}}).value);
    }
}

TEST_CASE("knot intervals that were printed from doubles keep the jump of the paper's mesh") {
    const Mesh mesh = paper_mesh();
    const std::string text = tsm_of(mesh, [&](Axis axis, Index from, Index to) {
        return fmt::format("{:.17g}",
                           Rational(mesh.knots(axis)[to] - mesh.knots(axis)[from]).convert_to<double>() *
                               0.7312345678912345);
    });
    CHECK(dimension(space_of(only_patch(text))).value == 57);
    check_mentions(notes_on(text), "agree to 12 digits");
}

TEST_CASE("a knot interval of zero is a repeated knot") {
    const Mesh grid = only_patch("box 0 0 4 3\nv 1 0 3\nv 2 0 3\nv 3 0 3\nh 1 0 4\nh 2 0 4").mesh;
    const auto cubics = [&](std::array<int, 4> in_x, std::array<int, 3> in_y) {
        return dimension(space_of(only_patch(tsm_of(grid,
                                                    [&](Axis axis, Index from, Index /*to*/) {
                                                        return std::to_string(
                                                            axis == Axis::x ? in_x.at(from) : in_y.at(from));
                                                    }))))
            .value;
    };
    // On each axis: four, and one for each inner knot with its multiplicity.
    CHECK(cubics({1, 1, 1, 1}, {1, 1, 1}) == 7 * 6);
    CHECK(cubics({1, 0, 1, 1}, {1, 1, 1}) == 7 * 6);
    CHECK(cubics({1, 0, 0, 2}, {0, 1, 0}) == 7 * 4);
    CHECK(cubics({0, 1, 1, 0}, {3, 0, 1}) == 5 * 6);
}

TEST_CASE("what does not lie flat is refused by name") {
    const auto refusal = [](const std::vector<std::vector<Index>>& corners) {
        std::vector<TsmFace> faces;
        for (const std::vector<Index>& face : corners) {
            faces.emplace_back();
            for (const Index vertex : face) {
                faces.back().emplace_back(vertex, true);
            }
        }
        try {
            only_patch(tsm_of(faces, [](Index /*from*/, Index /*to*/) { return "1"; }));
        } catch (const InputError& error) {
            CHECK(error.line() > 0);
            return error.cause();
        }
        return std::string("read");
    };
    check_mentions(refusal({{0, 1, 2, 3}, {0, 3, 4, 5}, {0, 5, 6, 1}}),
                   "vertex 0 is an extraordinary point, with 3");
    check_mentions(refusal({{0, 1, 2, 3, 4}}), "extraordinary point");
    check_mentions(refusal({{0, 1, 4, 3}, {1, 2, 5, 4}, {2, 0, 3, 5}}), "closed, as a tube is");
    check_mentions(refusal({{0, 1, 2, 3}, {4, 5, 6, 7}}), "several pieces");
    check_refused(edited(corner_sample("tsm"), " 0.5\n", " -0.5\n"), 11, "negative");
}

}  // namespace
}  // namespace tmesh::test
