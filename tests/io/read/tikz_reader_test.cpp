#include <fmt/format.h>

#include "common/meshes.hpp"
#include "reading.hpp"

namespace tmesh::test {
namespace {

/// The statements stand on line 3, inside the frame (0,0) rectangle (4,4).
std::string framed_picture(const std::string& statements, const std::string& options = "") {
    return "\\begin{tikzpicture}[" + options + "]\n\\draw (0,0) rectangle (4,4);\n" + statements +
           "\n\\end{tikzpicture}\n";
}

void check_draws(const std::string& statements, const std::string& segments,
                 const std::string& options = "") {
    INFO(statements);
    std::string edges;
    CHECK_NOTHROW(edges = edges_in(framed_picture(statements, options)));
    CHECK(edges == edges_in("box 0 0 4 4\n" + segments));
}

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
             {R"(\draw (0,1) .. controls (1,1) .. (4,1);)", ".. controls"},
             {R"(\draw plot coordinates {(0,1) (4,1)};)", "plot"},
             {R"(\path (0,1) edge (4,1);)", "edge"},
             {R"(\draw (0,1) to[bend left] (4,1);)", "to[bend"},
             {R"(\draw[rotate=45] (0,1) -- (4,1);)", "multiple of 90"},
             {R"(\draw[xslant=1] (0,1) -- (4,1);)", "xslant"},
             {R"(\draw[double] (0,1) -- (4,1);)", "double"},
             {R"(\draw (0,1) [yshift=1cm] -- (4,0);)", "middle of a path"},
             {R"(\path[mine] (0,1) -- (4,1);)", "'mine'"},
             {R"(\draw (0,1em) -- (4,1em);)", "unit"},
             {R"(\draw (0,1,5) -- (4,1,5);)", "decimal comma"},
             {R"(\draw (0,\y) -- (4,\y);)", "\\y"},
             {R"(\draw (a) -- (4,1);)", "not defined"},
             {R"(\node[above] (a) at (0,1) {}; \draw (a) -- (4,1);)", "cannot tell"},
             {R"(\path (0,0) -- coordinate (a) (0,2); \draw (a) -- (4,1);)", "cannot tell"},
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
    check_runaway(R"(\draw[step=1e-9] (0,0) grid (4,4);)", "expand to more than");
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
