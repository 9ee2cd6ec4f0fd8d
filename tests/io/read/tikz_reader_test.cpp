#include <fmt/format.h>

#include "common/meshes.hpp"
#include "pictures.hpp"

namespace tmesh::test {
namespace {

TEST_CASE("TikZ paths") {
    check_draws(R"(\draw (0,1) -- (4,1) (1.,0) to (1,4);)", "h 1 0 4\nv 1 0 4");
    check_draws(R"(\draw (0,0) -- (4,0) -- (4,1) -- (0,1) -- cycle;)", "h 1 0 4");
    check_draws(R"(\draw (0,1) -| (4,2) (1,0) |- (0,4);)", "h 1 0 4\nv 1 0 4");
    check_draws(R"(\draw (0,1) -- (0,0) -- (4,0) |- cycle;)", "h 1 0 4");
    check_draws(R"(\draw (0,1) -- +(4,0) ++(0,1) -- ++(4,0) -- ++(90:1) -- +(180:4);)",
                "h 1 0 4\nh 2 0 4\nh 3 0 4");
    check_draws(R"(\draw (0,0) grid[xstep=2,ystep=15mm] (4,4);)", "v 2 0 4\nh 1.5 0 4\nh 3 0 4");
    check_draws(R"(\draw[step=4/3] (4,4) grid (1,0) (4/3,0) rectangle (4,4) ; \draw (1,0) -- (1,4);)",
                "v 1 0 4\nv 4/3 0 4\nv 8/3 0 4\nh 4/3 1 4\nh 8/3 1 4");
    check_draws(R"(\path (0,1) -- (4,1) [draw]; \filldraw (0,3) rectangle (4,4);)", "h 1 0 4\nh 3 0 4");
    check_draws(
        R"(\draw (0,1) .. controls (1,1) .. (4,1) plot coordinates {(0,2) (4,2)} (0,3) to[thick] (4,3);)",
        "h 1 0 4\nh 2 0 4\nh 3 0 4");
    check_draws("\\draw (0,1) % -- (9,9);\n -- node {5\\%; (x} (4,1);", "h 1 0 4");
}

TEST_CASE("TikZ draws no line for dots, labels and shading") {
    check_draws(
        R"(\path (0,1) -- (4,1); \fill[red] (0,0) -- (1,2) arc (0:30:1); \draw[draw=none] (0,2) -- (4,2);
        \draw[draw opacity=0] (0,0) -- (4,4); \shade (0,0) rectangle (1,1); \useasboundingbox (-1,-1) rectangle (5,5);
        \draw (33:2) circle (2pt) node[draw,above=1em] {$\frac{a}{b}$}; \node[draw,circle,minimum size=1cm] at (1,sqrt(2)) {};
        {\small \fill (1,1) circle[radius=1pt];})",
        "");
}

TEST_CASE("TikZ coordinates") {
    check_draws(R"(\coordinate (a) at (0,1); \path (4,3) coordinate (b) (2,0) node[circle,fill] (c) {};
        \draw (a) -- (a -| b) (c.center) -- (c |- 0,4) ($(a)+2*(0,1)$) -- (b) ([yshift=1cm]a) -- ($(4,1)!.5!(b)$);)",
                "h 1 0 4\nv 2 0 4\nh 3 0 4\nh 2 0 4");
    check_draws(R"(\draw (0,1in) -- (40mm,72.27pt) ({(1+2)/2^2},0) -- ({mod(7,4)/4},{max(4,-1)});)",
                "h 2.54 0 4\nv 3/4 0 4");
}

// The places in this test and the next are those at which pdfTeX puts the points.
TEST_CASE("TikZ places points along a path, and beside others") {
    const auto check_point = [](const std::string& statement, const std::string& x, const std::string& y,
                                const std::string& options = "") {
        check_draws(R"(\coordinate (a) at (1,1);)" + statement +
                        R"(\draw (m |- 0,0) -- (m |- 0,4) (m -| 0,0) -- (m -| 4,0);)",
                    "v " + x + " 0 4\nh " + y + " 0 4", options);
    };
    check_point(R"(\path (0,0) -- (4,2) coordinate[midway] (m);)", "2", "1");
    check_point(R"(\path (0,0) -- coordinate (m) (4,2) -- (9,9);)", "2", "1");
    check_point(R"(\path (0,0) -- node[near end] (m) {x} (4,2);)", "3", "1.5");
    check_point(R"(\path (9,9) -- (0,0) -- (4,2) coordinate[pos=0.3] (m);)", "1.2", "0.6");
    check_point(R"(\path (a) -| (3,3) coordinate[pos=0.25] (m);)", "2", "1");
    check_point(R"(\path (a) |- (3,3) coordinate[midway] (m);)", "1", "3");
    check_point(R"(\path (a) rectangle (3,2) coordinate[midway] (m);)", "2", "1.5");
    check_point(R"(\coordinate[right=of a] (m);)", "2", "1");
    check_point(R"(\coordinate[above=5mm of a] (m);)", "1", "1.5");
    check_point(R"(\coordinate[below right=0.5 and 2 of a] (m);)", "3", "0.5");
    check_point(R"(\coordinate[right=of a] (m);)", "3", "1", "node distance=1cm and 2cm");
    check_point(R"(\node[above of=a] (m) {x};)", "1", "2");
    check_point(R"(\node[on grid,above=of a] (m) {x};)", "1", "2");
    // No transformation acts on such a distance.
    check_point(R"(\coordinate[right=of a] (m);)", "1.5", "1", "scale=2");
    check_point(R"(\begin{scope}[scale=3] \coordinate[xshift=1cm] (m) at (a); \end{scope})", "2", "1");
}

TEST_CASE("TikZ arithmetic follows TeX where rounding moves a line") {
    const std::string truncated = R"(\pgfmathtruncatemacro\n{1/3*6} \draw (\n,0) -- ++(0,4);)";
    check_draws(truncated, "v 1 0 4");
    check_mentions(notes_on(framed_picture(truncated)), "in:3: warning: TeX rounds");
    check_draws(
        R"(\pgfmathsetmacro\a{2/3} \draw ({floor(\a*3)},0) -- ++(0,4) ({ceil(0.1*20)},0) -- ++(0,4);)",
        "v 1 0 4\nv 3 0 4");
    const std::string exact = R"(\foreach \i in {4,5} \draw ({int(\i/2)+mod(\i,2)},0) -- ++(0,4);)";
    check_draws(exact, "v 2 0 4\nv 3 0 4");
    CHECK(notes_on(framed_picture(exact)).empty());

    check_draws(R"(\draw[step=1] (0,0) grid (4,4);)", "v 1 0 4\nv 2 0 4\nv 3 0 4", "y=-1cm");
    check_draws(R"(\draw[xstep=-1,ystep=2] (0,0) grid (4,4);)", "h 2 0 4");
    check_mentions(notes_on(framed_picture(R"(\draw[step=-1] (0,0) grid (4,4);)")), "draws no lines");

    check_draws(R"(\draw (0,2em) -- (4,10pt+1em);)", "h 1 0 4", "x=2ex,y=2em");
    check_mentions(notes_on(framed_picture("", "x=2em")), "font of 10pt");
    CHECK(notes_on(framed_picture(R"(\node at (0,1em) {x};)")).empty());
}

TEST_CASE("TikZ transformations") {
    check_draws(R"(\begin{scope}[shift={(0,1)},scale=2] \draw (0,0) -- (2,0); \coordinate (a) at (1,0);
        \draw[yshift=1cm] (0,0) -- (2,0); \end{scope} \draw (a) -- +(0,-1);)",
                "h 1 0 4\nh 3 0 4\nv 2 0 1");
    check_draws(R"(\draw[rotate=90,xscale=2,yshift=-1cm] (0,0) -- (2,0);)", "v 1 0 4");
    check_draws(
        R"(\draw[xscale=2,rotate=-90] (0,1) -- (-4,1); \draw[rotate around={180:(2,2)}] (0,1) -- (4,1);)",
        "v 2 0 4\nh 3 0 4");
    // The picture's own transformation is left out, and its units are those of the mesh.
    check_draws(R"(\draw (0,1cm) -- (4,2); \draw (0,0) grid[ystep=0,xstep=4cm] (4,4);)", "h 2 0 4\nv 2 0 4",
                "x=2cm,y=5mm,rotate=30,yscale=-1");
    check_draws(
        R"(\begin{scope} \clip (0,0) rectangle (4,2); \draw (-9,-9) grid[step=2] (9,9); \end{scope} \draw (0,3) -- (4,3);)",
        "h 2 0 4\nv 2 0 2\nh 3 0 4");
}

TEST_CASE("TikZ loops, macros and styles") {
    check_draws(R"(\foreach \x in {1,1.5,...,2.7,3} \draw (\x,0) -- (\x,4);)",
                "v 1 0 4\nv 1.5 0 4\nv 2 0 4\nv 2.5 0 4\nv 3 0 4");
    check_draws(R"(\foreach \i in {1,...,0} \foreach \j in {0,2} { \draw (2*\i,\j) rectangle ++(2,2); })",
                "h 2 0 4\nv 2 0 4");
    check_draws(
        R"(\draw \foreach \x [evaluate=\x as \y using \x/3, count=\n from 2] in {1,2} {(\y,0) -- (\y,4) (0,\n cm) -- (4,\n)};)",
        "v 1/3 0 4\nv 2/3 0 4\nh 2 0 4\nh 3 0 4");
    check_draws(
        R"(\def\list{1/a,3/b} \foreach \y/\name in \list {\coordinate (p\name) at (0,\y);} \draw (pa) rectangle (4,0 |- pb);)",
        "h 1 0 4\nh 3 0 4");
    check_draws(
        R"(\newcommand{\cut}[2][4]{\draw (0,#2) -- (#1,#2);} \def\a{1} {\def\a{2} \cut\a} \cut{\a} \pgfmathsetmacro{\a}{\a*3} \cut[4]\a)",
        "h 1 0 4\nh 2 0 4\nh 3 0 4");
    check_draws(R"(\tikzstyle{up}=[yshift=1cm] \path[seen,up] (0,0) -- (4,0);)", "h 1 0 4",
                "seen/.style={draw,thick}");
    check_draws(R"(\path (0,1) -- (4,1);)", "h 1 0 4", "every path/.style=draw");
}

TEST_CASE("what may draw a line and is not understood is an error") {
    for (const auto& [statement, cause] : std::initializer_list<std::pair<const char*, const char*>>{

             {R"(\path (0,1) edge (4,1);)", "edge"},

             {R"(\draw[rotate=45] (0,1) -- (4,1);)", "multiple of 90"},
             {R"(\draw[xslant=1] (0,1) -- (4,1);)", "xslant"},
             {R"(\draw[double] (0,1) -- (4,1);)", "double"},
             {R"(\draw (0,1) [yshift=1cm] -- (4,0);)", "middle of a path"},
             {R"(\path[mine] (0,1) -- (4,1);)", "'mine'"},
             {R"(\draw (0,1mu) -- (4,1mu);)", "unit"},
             {R"(\draw plot (\x,1);)", "plot"},
             {R"(\draw (0,1) .. controls (a) .. (4,1);)", "whether this curve"},
             {R"(\draw (0,1) to[out=0,in=180] (4,1);)", "whether this curve"},
             {R"(\draw[decorate,decoration=zigzag] (0,1) -- (4,1);)", "decorate"},
             {R"(\node (a) at (0,1) {}; \node[above=of a] (b) {}; \draw (b) -- +(4,0);)", "cannot tell"},
             {R"(\coordinate (a) at (0,0); \coordinate[above right=1cm of a] (b); \draw (b) -- +(4,0);)",
              "cannot tell"},
             {R"(\draw (0,1,5) -- (4,1,5);)", "decimal comma"},
             {R"(\draw (0,\y) -- (4,\y);)", "\\y"},
             {R"(\draw (a) -- (4,1);)", "not defined"},
             {R"(\node[above] (a) at (0,1) {}; \draw (a) -- (4,1);)", "cannot tell"},

             {R"(\node[draw,minimum size=2cm] at (1,1) {};)", "may be a cell"},
             {R"(\node {\tikz \draw (0,0) -- (1,0);};)", "inside a node"},
             {R"(\draw[white] (0,0) -- (4,0);)", "white line"},
             {R"(\draw (0,0) grid (4,4); \draw[fill=white] (0,0) rectangle (2,2);)", "white fill"},
             {R"({\clip (0,0) circle (3);} \draw (0,1) -- (4,1);)", "clipped"},
             {R"(\foreach \x in {1,2,...,4,6,...,10} {})", "second range"},
             {R"(\pic {cell};)", "\\pic"},
             {R"(\ifnum1>0 \draw (0,1) -- (4,1); \fi)", "\\ifnum"},
             {R"(\begin{axis}\end{axis})", "axis"},
             {R"(\draw (0,1) -- (4,1))", "semicolon"},
             {R"(\draw (0,0) -- (4,4);)", "neither horizontal nor vertical"},
             {R"(\draw (0,1) -- (4,1.00001);)", "--snap"},
             {R"(\draw (0,1) -- (3.9999,1);)", "--snap"}}) {
        check_refused(framed_picture(statement), 3, cause);
    }
    check_mentions(notes_on(framed_picture(R"(\draw[mine] (0,1) -- (4,1);)")), "in:3: warning: 'mine'");
    check_mentions(notes_on(framed_picture(R"(\draw[->] (0,1) -- (4,1);)")), "arrow");
    check_mentions(notes_on(framed_picture(R"(\draw[help lines] (0,0) grid (4,4);)")), "help lines count");
    check_mentions(notes_on(framed_picture(R"(\foreach \x in {0,0.1,...,1} \draw (\x,0) -- (\x,4);)")),
                   "TeX rounds");
    check_mentions(notes_on(framed_picture(R"(\draw[step=1.333] (0,0) grid (4,4);)")), "almost coincide");
    check_mentions(notes_on(framed_picture(R"(\draw (0,0) grid (4,4); \fill (0,0) rectangle (2,2);)")),
                   "still count");
}

TEST_CASE("a runaway picture is refused") {
    const auto check_runaway = [](const std::string& statements, const std::string& cause) {
        check_refused(framed_picture(statements), 3, cause, {.most_cells = 1000, .most_expansion = 100'000});
    };
    check_runaway(R"(\foreach \x in {1,...,1e30} {})", "expand to more than");
    check_runaway(R"(\foreach \x in {1,1,...,2} {})", "never ends");
    check_runaway(R"(\foreach \x in {1,...,99} \foreach \y in {1,...,99} \foreach \z in {1,...,99} {})",
                  "expand to more than");
    check_runaway(R"(\draw (0,0) grid (4e9,4);)", "expand to more than");
    check_refused(framed_picture(R"(\draw[step=0.1] (0,0) grid (4,4);)"), 1, "more than 1000 cells",
                  {.most_cells = 1000});
    check_runaway(R"(\def\a{\a\a}\a)", "nested");
    check_runaway(R"(\tikzset{a/.style={a,a}} \draw[a] (0,1) -- (4,1);)", "nested");
    check_runaway(std::string(100, '{') + std::string(100, '}'), "nested");
    check_runaway("\\draw (0,0) -- (" + std::string(5000, '(') + "1" + std::string(5000, ')') + ",0);",
                  "nested");
    check_runaway(R"(\draw (0,0) -- ((9^64)^64,0);)", "digits");
}

TEST_CASE("a TeX document gives a patch for each picture that is a T-mesh") {
    const std::string text =
        "\\documentclass{article} \\newcommand{\\unused}{\\tikz \\draw (0,0) rectangle (7,7);}\n"
        "\\newcommand{\\square}[1]{\\tikz{\\draw (0,0) rectangle (#1,#1);}} \\verb|\\tikz| % \\square{9}\n"
        "\\iffalse \\square{8} \\fi \\begin{comment} \\square{6} \\end{comment} \\square{2}\n"
        "\\tikz \\draw (0,0) -- (1,1);\n" +
        framed_picture("") + "\\end{document} \\square{5}";
    const std::vector<Patch> patches = parse_patches(text, "in");
    REQUIRE(patches.size() == 2);
    CHECK(to_tmesh(patches[0]) == "box 0 0 2 2\n");
    CHECK(patches[1].line == 5);
    check_mentions(notes_on(text), "in:4: skipped: the picture at line 4 is not a T-mesh");
    CHECK(edges_in("\\draw (0,0) rectangle (4,4);") == edges_of(patches[1].mesh));
    check_refused("\\documentclass{article}", 0, "no TikZ picture");
}

TEST_CASE("the domain of a picture is what its lines enclose") {
    check_refused("\\draw (0,0) -- (2,0) (0,2) -- (2,2) (1,0) -- (1,2);", 1, "do not enclose a rectangle");
    check_refused("\\draw (0,0) rectangle (1,1) rectangle (2,2);", 1, "pinched");
    check_refused(
        "\\draw (0,0) rectangle (4,1) (0,0) rectangle (1,4) (3,1) rectangle (4,3) (1,3) rectangle (4,4) "
        "(1,1) rectangle (2,2) (4,0) rectangle (5,1);",
        1, "not a rectangle");
    Random random(8);
    for (int tried = 0; tried < trials(40);) {
        const Mesh mesh = random_mesh(random, {.frame = 0, .notches_and_holes = true});
        std::string path;
        for (const Cell& cell : mesh.cells()) {
            path +=
                fmt::format("({},{}) rectangle ({},{}) ", to_string(mesh.knots(Axis::x)[cell.x0]),
                            to_string(mesh.knots(Axis::y)[cell.y0]), to_string(mesh.knots(Axis::x)[cell.x1]),
                            to_string(mesh.knots(Axis::y)[cell.y1]));
        }
        if (mesh.holes() == 0) {
            CHECK(edges_in("\\draw " + path + ";") == edges_of(mesh));
            ++tried;
        }
    }
}

}  // namespace
}  // namespace tmesh::test
