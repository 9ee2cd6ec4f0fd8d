// Figures hold more than a mesh.
#include <fmt/format.h>

#include "common/meshes.hpp"
#include "pictures.hpp"

namespace tmesh::test {
namespace {

/// The statements stand on line 3.
std::string figure_with(const std::string& statements, const std::string& options = "") {
    return "\\begin{tikzpicture}[" + options +
           "]\n\\draw (0,0) grid (4,4); \\draw[step=0.5] (0,0) grid (2,2);\n" + statements +
           "\n\\end{tikzpicture}\n";
}

TEST_CASE("what is drawn around a mesh is left out, with its line") {
    const std::string edges = edges_in(figure_with(""));
    for (const auto& [statement, what] : std::initializer_list<std::pair<const char*, const char*>>{
             {R"(\draw[->] (0,0) -- (4.5,0) node[right] {$u$};)", "an arrow"},
             {R"(\draw[-latex] (-.5,-.5) -- (4.5,-.5); \draw[-latex] (-.5,-.5) -- (-.5,4.5);)",
              "an arrow (2 times)"},
             {R"(\draw[<->] (0,4.5) |- (4.5,0);)", "an arrow"},
             {R"(\draw[->] (5,3) -- (2,1.5);)", "an arrow"},
             {R"(\draw[->] (5,1.5) -- (2,1.5);)", "an arrow"},
             {R"(\draw[->] (2.2,2.5) -- (2.8,2.5);)", "an arrow"},
             {R"(\node (l) at (5,3) {T}; \draw[->] (l.west) -- (2,1.5);)", "an arrow"},
             {R"(\path (5,3) edge[->] (2,1.5);)", "an arrow"},
             {R"(\draw[->] (5,3) to[bend left] (2,1.5);)", "an arrow"},
             {R"(\draw[|<->|] (0,-.3) -- (4,-.3); \draw (0,0) -- (0,-.4) (4,0) -- (4,-.4);)", "an arrow"},
             {R"(\draw (0,0) -- (5,0);)", "the part of a line outside"},
             {R"(\draw (-.2,-.2) grid (4.2,4.2);)", "the part of a line outside"},
             {R"(\foreach \i in {0,...,4} \draw (\i,2pt) -- (\i,-2pt);)", "the part of a line outside"},
             {R"(\draw (2.5,-.1) -- (2.5,.1);)", "a tick"},
             {R"(\draw (0,-1) -- (4,-1) (1,-1.1) -- (1,-.9);)", "a line outside"},
             {R"(\draw (2.2,2.3) -- (4.5,3) -- (5,3);)", "a slanted line"},
             {R"(\draw[red] (0,0) -- (4,4);)", "a slanted line"},
             {R"(\draw (.9,.9) -- (1.1,1.1) (.9,1.1) -- (1.1,.9);)", "a slanted line"},
             {R"(\filldraw (1.95,0.45) rectangle (2.05,0.55);)", "a marker"},
             {R"(\draw[fill=white] (3.9,3.9) rectangle +(.2,.2);)", "a marker"},
             {R"(\draw (2.4,2.4) rectangle (2.6,2.6);)", "a marker"},
             {R"(\draw (2.9,3) -- (3,3.1) -- (3.1,3) -- (3,2.9) -- cycle;)", "a marker"},
             {R"(\draw (2.9,2.9) -- (3.1,2.9) -- (3,3.1) -- cycle;)", "a marker"},
             {R"(\draw (2,2) circle (1);)", "a circle"},
             {R"(\draw[decorate,decoration={brace,mirror,amplitude=4pt}] (0,0) -- (2,0);)", "a brace"},
             {R"(\draw[snake=brace] (0,4.1) -- (2,4.1);)", "a brace"},
             {R"(\draw (0,0) .. controls (1,3) and +(-1,0) .. (4,4);)", "a curve"},
             {R"(\draw (0,1) to[out=30,in=200] (4,1);)", "a curve"},
             {R"(\draw (0,0) parabola (4,4);)", "a curve"},
             {R"(\draw (3,0) arc (0:90:3);)", "an arc"},
             {R"(\draw[domain=0:4,smooth,variable=\x] plot ({\x},{\x*\x/4});)", "a plot"},
             {R"(\draw plot[smooth,tension=.7] coordinates {(0,1) (2,2) (4,1)};)", "a plot"},
             {R"(\draw (-.5,-.5) rectangle (4.5,4.5);)", "a frame"}}) {
        INFO(std::string(statement));
        std::string found;
        CHECK_NOTHROW(found = edges_in(figure_with(statement)));
        CHECK(found == edges);
        if (!found.empty()) {
            check_mentions(notes_on(figure_with(statement)), fmt::format("in:3: left out {}", what));
        }
    }
}

TEST_CASE("a stroke that could be part of the mesh is still an error") {
    for (const auto& [statement, cause] : std::initializer_list<std::pair<const char*, const char*>>{
             {R"(\draw (2.5,0) -- (2.5,1.5);)", "lies on no other line"},
             {R"(\draw (2.5,0) -- (2.5,.1);)", "lies on no other line"},
             {R"(\draw (2.5,-1) -- (2.5,.5);)", "lies on no other line"},
             {R"(\draw (2.5,.9) -- (2.5,1.1);)", "lies on no other line"},
             {R"(\draw (2.2,2.5) -- (2.8,2.5);)", "lies on no other line"},
             {R"(\draw (2,2) rectangle (2.5,2.5);)", "not a rectangle"},
             {R"(\draw (2.05,2.05) rectangle (2.95,2.95);)", "not joined"},
             {R"(\draw (2.5,0) -- (2.6,1);)", "neither horizontal nor vertical"},
             {R"(\draw[red] (2.5,0) -- (2.5001,1);)", "--snap"},
             {R"(\draw (4,0) -- (5,0) -- (5,0.9999) (4,1) -- (5,1);)", "--snap"},
             {R"(\draw (0,4) -- (0,5) .. controls (2,6) .. (4,5) -- (4,4);)", "may be a side"},
             {R"(\draw (4,0) -- (5,0) -- (4,4);)", "neither horizontal nor vertical"}}) {
        check_refused(figure_with(statement), 3, cause);
    }
    // The lines inside a mesh, drawn without it, enclose a cell by chance.
    check_refused("\\draw (0,1) -- (3,1) (0,2) -- (3,2) (1,0) -- (1,3) (2,0) -- (2,3);", 1,
                  "reach far beyond");
}

TEST_CASE("an arrow counts where the mesh needs it, or where it joins two lines") {
    const std::string axes =
        "\\draw[->] (0,0) -- (2.5,0); \\draw[->] (0,0) -- (0,2.5); \\draw (0,2) -| (2,0) (1,0) -- (1,2);";
    CHECK(edges_in(axes) == edges_in("box 0 0 2 2\nv 1 0 2"));
    check_mentions(notes_on(axes), "an arrow counts");
    CHECK(edges_in(figure_with(R"(\draw[->] (2,1.5) -- (3,1.5); \draw[->] (0,0) -- (5,0);)")) ==
          edges_in(figure_with(R"(\draw (2,1.5) -- (3,1.5);)")));
}

TEST_CASE("meshes side by side are patches, in the order of drawing") {
    const std::vector<Patch> patches = parse_patches(
        figure_with(
            R"(\draw (-3,0) grid (-1,2); \draw (-4,0) -- (4,0); \draw[step=.25] (5,0) grid (5.5,.5);)"),
        "in");
    REQUIRE(patches.size() == 3);
    CHECK(edges_of(patches[0].mesh) == edges_in(figure_with("")));
    CHECK(edges_of(patches[1].mesh) == edges_in("box -3 0 -1 2\nv -2 0 2\nh 1 -3 -1"));
    CHECK(patches[2].mesh.cells().size() == 4);
}

TEST_CASE("a grid's own step of 1cm gives way to the unit only if it makes no mesh") {
    CHECK(edges_in(figure_with("", "x=2em,y=2em")) == edges_in(figure_with("")));
    check_mentions(notes_on(figure_with("", "x=2em,y=2em")), "as if it had `step=1`");
    CHECK(only_patch(figure_with("", "x=2cm,y=2cm")).mesh.cells().size() == 64);
}

TEST_CASE("a random mesh is found under lines that overhang it") {
    Random random(9);
    for (int round = 0; round < trials(40); ++round) {
        const Mesh mesh = random_mesh(random, {.frame = round % 2, .even_spacing = true});
        std::string path;
        for (const Line& line : mesh.lines()) {
            const auto knots = mesh.knots(along(line.orientation));
            const std::string at = to_string(mesh.knots(across(line.orientation))[line.position]);
            const std::string from =
                to_string(knots[line.from] - (line.from == 0 ? uniform(random, 0, 1) : 0));
            const std::string to =
                to_string(knots[line.to] + (line.to + 1 == knots.size() ? uniform(random, 0, 1) : 0));
            path += line.orientation == Orientation::horizontal
                        ? fmt::format("({1},{0}) -- ({2},{0})", at, from, to)
                        : fmt::format("({0},{1}) -- ({0},{2})", at, from, to);
        }
        CHECK(edges_in("\\draw " + path + ";") == edges_of(mesh));
    }
}

}  // namespace
}  // namespace tmesh::test
