#include "tmesh/draw.hpp"

#include <doctest/doctest.h>

#include <string>

#include "common/meshes.hpp"
#include "tmesh/analysis.hpp"
#include "tmesh/error.hpp"
#include "tmesh/matrix.hpp"
#include "tmesh/mesh_builder.hpp"

namespace tmesh::test {
namespace {

std::size_t times_in_text(const std::string& text, const std::string& part) {
    std::size_t count = 0;
    for (std::size_t at = 0; (at = text.find(part, at)) != std::string::npos; at += part.size()) {
        ++count;
    }
    return count;
}

/// The strokes and dots of the TikZ scope whose options hold `options`.
std::size_t shapes_in_scope(const std::string& tikz, const std::string& options) {
    const std::size_t start = tikz.find(options);
    return start == std::string::npos
               ? 0
               : times_in_text(tikz.substr(start, tikz.find("\\end{scope}", start) - start), " -- ");
}

}  // namespace

TEST_CASE("a highlight is a band under its segments, and its title stays text") {
    const Mesh mesh = paper_mesh();
    const std::span<const Index> side = mesh.vertices_on(0);
    DrawOptions options{.format = PictureFormat::tikz,
                        .legend = false,
                        .highlights = {{"<a>", {{side.front(), side.back()}}}}};
    CHECK(shapes_in_scope(draw(mesh, options), "width=8bp") == 1);
    options.format = PictureFormat::svg;
    options.legend = true;
    CHECK(times_in_text(draw(mesh, options), "&lt;a&gt;") == 1);
    options.highlights[0].segments[0].second = no_index;
    CHECK_THROWS_AS(draw(mesh, options), InputError);
}

TEST_CASE("the paper's mesh is drawn with each kind of edge in its own pen") {
    const std::string tikz = draw({paper_mesh(), Degree{3}}, {.format = PictureFormat::tikz});
    CHECK(shapes_in_scope(tikz, "width=0.45bp]") == 7);
    CHECK(shapes_in_scope(tikz, "width=1.2bp]") == 1);
    CHECK(shapes_in_scope(tikz, "width=2.2bp]") == 4);
    CHECK(shapes_in_scope(tikz, "width=0.9bp]") == 4);
    CHECK(shapes_in_scope(tikz, "width=6bp") == 4);
    CHECK(shapes_in_scope(tikz, "width=4.6bp") == 12);
    CHECK(times_in_text(tikz, "vanishable") == 0);

    const std::string quartic = draw({paper_mesh(), Degree{4}}, {.format = PictureFormat::tikz});
    CHECK(shapes_in_scope(quartic, "width=2.2bp, dash") == 4);
    CHECK(shapes_in_scope(quartic, "width=2.2bp]") == 1);

    const std::string plain = draw(paper_mesh(), {.format = PictureFormat::tikz});
    CHECK(shapes_in_scope(plain, "width=1.2bp]") == 5);
    CHECK(times_in_text(plain, "CNDC") == 0);
}

TEST_CASE("a picture has the labels of the matrices and of the report") {
    Random random(67);
    for (int round = 0; round < trials(10); ++round) {
        const SplineSpace space = random_tangled_space(random, 3);
        const std::string report = to_text(analyze(space), 1000);
        for (const auto& [labels, name] :
             {std::pair(PictureLabels::cndc, MatrixName::m1), std::pair(PictureLabels::all, MatrixName::m)}) {
            const std::string tikz = draw(space, {.format = PictureFormat::tikz, .labels = labels});
            const std::vector<Label> columns = exact_matrix(space, name).columns;
            CHECK(times_in_text(tikz, "$v_") == columns.size());
            CHECK(times_in_text(tikz, "$l_") == complete_partition(space).edges.size());
            for (const Label& label : columns) {
                CHECK(times_in_text(tikz, '$' + label.latex + '$') == 1);
                CHECK((name == MatrixName::m || times_in_text(report, label.text + " (") == 1));
            }
        }
    }
}

TEST_CASE("coordinates beyond floating point give the same picture") {
    const auto picture = [](const Rational& origin, const Rational& unit) {
        MeshBuilder builder;
        builder.box(origin, origin, origin + 3 * unit, origin + 2 * unit);
        builder.vertical(origin + unit, origin, origin + 2 * unit);
        return draw(builder.build(), {.labels = PictureLabels::none});
    };
    CHECK(picture(parse_rational("1e900"), parse_rational("1e-900")) == picture(0, 1));
    CHECK(picture(0, parse_rational("1e900")) == picture(0, 1));
}

TEST_CASE("a shading's title stays text, and its cells must fit") {
    const SplineSpace space{paper_mesh(), Degree{3}};
    DrawOptions options{.shading = Shading{"<b> & \\relax$\x01", {{0, 2, {-1, 0, 1, 3}}}}};
    CHECK(times_in_text(draw(space, options), "&lt;b&gt; &amp; \\relax$?") == 1);
    options.format = PictureFormat::tikz;
    CHECK(times_in_text(draw(space, options), "\\& \\textbackslash{}relax\\$?") == 1);
    options.legend = false;
    CHECK(times_in_text(draw(space, options), "\\filldraw") == 4);
    options.shading = Shading{"", {{0, 2, {1}}}};
    CHECK_THROWS_AS(draw(space, options), InputError);
    CHECK_THROWS_AS(draw(space, {.size = 0}), InputError);
}

TEST_CASE("every kind of space can be drawn") {
    Random random(71);
    for (int round = 0; round < trials(40); ++round) {
        const std::string svg = draw(random_space(random), {.labels = PictureLabels::all});
        CHECK(svg.ends_with("</svg>\n"));
        CHECK(times_in_text(svg, "nan") + times_in_text(svg, "inf") == 0);
    }
}

}  // namespace tmesh::test
