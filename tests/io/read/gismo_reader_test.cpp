#include <fmt/format.h>

#include <set>

#include "common/meshes.hpp"
#include "reading.hpp"
#include "tmesh/audit.hpp"
#include "tmesh/mesh_builder.hpp"

namespace tmesh::test {
namespace {

/// By the definition, cell by cell: biquadratic on 3 by 3 cells of side 8, with three levels of boxes.
struct NaiveHierarchy {
    /// Level, i, j.
    std::set<std::array<int, 3>> split;

    void add_box(int level, int i0, int j0, int i1, int j1) {
        for (int i = i0; i < std::min(i1, 3 << level); ++i) {
            for (int j = j0; j < std::min(j1, 3 << level); ++j) {
                for (int k = 0; k < level; ++k) {
                    split.insert({k, i >> (level - k), j >> (level - k)});
                }
            }
        }
    }

    [[nodiscard]] Mesh mesh() const {
        MeshBuilder builder;
        for (int k = 0; k < 9; ++k) {
            builder.box(k % 3 * 8, k / 3 * 8, k % 3 * 8 + 8, k / 3 * 8 + 8);
        }
        for (const auto& [level, i, j] : split) {
            const int side = 8 >> level;
            builder.horizontal(j * side + side / 2, i * side, (i + 1) * side);
            builder.vertical(i * side + side / 2, j * side, (j + 1) * side);
        }
        return builder.build();
    }

    /// B-spline (a, b) of a level lives on the cells a-2..a by b-2..b.
    [[nodiscard]] bool is_active(int level, int a, int b) const {
        bool inside = true;
        bool replaced = true;
        for (int i = std::max(a - 2, 0); i <= std::min(a, (3 << level) - 1); ++i) {
            for (int j = std::max(b - 2, 0); j <= std::min(b, (3 << level) - 1); ++j) {
                inside = inside && (level == 0 || split.contains({level - 1, i / 2, j / 2}));
                replaced = replaced && split.contains({level, i, j});
            }
        }
        return inside && !replaced;
    }

    /// The x knots, then the y knots, in G+Smo's order.
    [[nodiscard]] std::vector<Rational> active_knots() const {
        std::vector<Rational> knots;
        for (int level = 0; level <= 3; ++level) {
            const int size = (3 << level) + 2;
            for (int n = 0; n < size * size; ++n) {
                for (int k = 0; k < 8 && is_active(level, n % size, n / size); ++k) {
                    knots.emplace_back(
                        std::clamp(((k < 4 ? n % size : n / size) + k % 4 - 2) * (8 >> level), 0, 24));
                }
            }
        }
        return knots;
    }
};

std::string gismo_with_box(const std::string& box) {
    return edited(corner_sample("xml"), R"(<box level="1">0 0 2 2</box>)", box);
}

TEST_CASE("random G+Smo boxes give the mesh and the active B-splines of the definition") {
    Random random(11);
    for (int round = 0; round < trials(60); ++round) {
        NaiveHierarchy naive;
        std::string boxes;
        for (int left = uniform(random, 0, 6); left > 0; --left) {
            const int level = uniform(random, 0, 3);
            const int i = uniform(random, 0, 3 << level);
            const int j = uniform(random, 0, 3 << level);
            const int i1 = i + uniform(random, 1, 9);
            const int j1 = j + uniform(random, 1, 9);
            naive.add_box(level, i, j, i1, j1);
            boxes += fmt::format(R"(<box level="{}">{} {} {} {}</box>)", level, i, j, i1, j1);
        }
        const std::string old_knots = R"("1">0 0 1 2 2)";
        const std::string new_knots = R"("2">0 0 0 8 32/2 24 24 24)";
        const Patch patch =
            only_patch(edited(edited(gismo_with_box(boxes), old_knots, new_knots), old_knots, new_knots));
        INFO(boxes);
        CHECK(edges_of(patch.mesh) == edges_of(naive.mesh()));
        std::vector<Rational> knots;
        for (const ListedFunction& function : patch.functions.value_or(std::vector<ListedFunction>{})) {
            knots.insert(knots.end(), function.spline.x.begin(), function.spline.x.end());
            knots.insert(knots.end(), function.spline.y.begin(), function.spline.y.end());
        }
        CHECK(knots == naive.active_knots());
    }
}

TEST_CASE("G+Smo: repeated knots, uniform knots, comments and tensor bases") {
    const std::string text = corner_sample("xml");
    CHECK(edges_in(edited(text, "0 0 1 2 2", "0 0 1 <!-- 1.5 --> 1 2 2")) ==
          edges_in(corner_sample("tmesh") + "v c 0 2 2"));
    CHECK(edges_in(edited(text, ">0 0 1 2 2", R"( mode="uniform" csize="4">)")) ==
          edges_in(edited(text, "0 0 1 2 2", "0 0 1/3 2/3 1 1")));

    const std::size_t start = text.find(R"(<Basis type="Tensor)");
    const std::string tensor = text.substr(start, text.find("<box") - start);
    CHECK(only_patch(R"(<xml><Basis type="TensorNurbsBasis2">)" + tensor + "<weights/></Basis></xml>")
              .mesh.cells()
              .size() == 4);
    check_mentions(notes_on(edited(text, "</xml>", tensor + "</xml>")),
                   "in:10: skipped: the basis 'TensorBSplineBasis2'");
}

std::string gismo_with_knots(const std::string& knots, const std::string& box) {
    const std::string old_knots = R"("1">0 0 1 2 2)";
    return edited(edited(gismo_with_box(box), old_knots, knots), old_knots, knots);
}

std::array<Count, 3> audit_counts(const std::string& text, std::optional<Smoothness> smoothness = {}) {
    const Patch patch = only_patch(text, {.smoothness = smoothness});
    const Audit found =
        audit(space_of(patch, {}, smoothness), patch.functions.value_or(std::vector<ListedFunction>{}));
    return {found.functions, found.rank, found.dimension};
}

TEST_CASE("unclamped knots give the space of the clamped ones") {
    for (const char* box : {"", R"(<box level="1">0 0 4 4</box>)", R"(<box level="2">4 0 12 12</box>)"}) {
        const std::string clamped = gismo_with_knots(R"("2">0 0 0 1 2 3 3 3)", box);
        for (const char* knots :
             {R"("2">-2 -1 0 1 2 3 4 5)", R"("2">0 0 0 1 2 3 3.5 7)", R"("2">-1 0 0 1 2 3 3 3)"}) {
            CHECK(edges_in(gismo_with_knots(knots, box)) == edges_in(clamped));
            CHECK(audit_counts(gismo_with_knots(knots, box)) == audit_counts(clamped));
        }
    }
}

TEST_CASE("new knots of a hierarchy take the multiplicity of the smoothness") {
    // Bicubic C1: four functions for each of the 16 + 1 vertices that are on the boundary or crossings.
    const std::string text =
        gismo_with_knots(R"("3">0 0 0 0 1 1 2 2 3 3 3 3)", R"(<box level="1">2 2 4 4</box>)");
    CHECK(audit_counts(text, Smoothness{1}) == std::array<Count, 3>{68, 68, 68});
}

TEST_CASE("G+Smo: end tags in another case, and coefficients that do not fit") {
    const std::string text = corner_sample("xml");
    const std::string mismatched = edited(text, "</KnotVector></Basis>", "</KnotVector></basis>");
    CHECK(edges_in(mismatched) == edges_in(text));
    check_mentions(notes_on(mismatched), "in:5: warning: the end tag 'basis'");

    const auto with_coefficients = [&](std::size_t count) {
        std::string numbers;
        for (std::size_t i = 0; i < count; ++i) {
            numbers += "0 1\n";
        }
        return edited(edited(text, "<xml>", "<xml><Geometry>"), "</xml>",
                      R"(<coefs geoDim="2">)" + numbers + "</coefs></Geometry></xml>");
    };
    for (const bool functions : {false, true}) {
        CHECK(notes_on(with_coefficients(12), {.functions = functions}).empty());
        check_mentions(notes_on(with_coefficients(9), {.functions = functions}),
                       "9 coefficients, but its basis has 12");
    }
}

TEST_CASE("G+Smo variants are refused by name") {
    const std::string text = corner_sample("xml");
    check_refused(edited(text, "THBSplineBasis2", "THBSplineBasis3"), 4, "must hold 3 <Basis>");
    check_refused(edited(text, R"(THBSplineBasis2")", R"(THBSplineBasis2" manualLevels="true")"), 3,
                  "manualLevels");
    check_refused(edited(text, ">0 0 1 2 2", R"( format="b64f64">AAAA)"), 5, "base64");
    check_refused(edited(text, ">0 0 1 2 2", R"( mode="graded">)"), 5, "graded");
    check_refused(edited(text, "0 0 1 2 2", "0 1 1 2"), 5, "no domain");
    check_refused(edited(text, "0 0 1 2 2", "0 0 0,5 2 2"), 5, "decimal comma");
    check_refused(gismo_with_box(R"(<box level="1">2 2 0 0</box>)"), 8, "reversed");
    check_refused(gismo_with_box(R"(<box level="1">0 0 2</box>)"), 8, "4 indices");
    check_refused(gismo_with_box("<box>0 0 2 2</box>"), 8, "level");
    check_refused("<xml/>", 0, "no <Basis>");
}

TEST_CASE("G+Smo files cost no more than the mesh that they imply") {
    check_refused(gismo_with_box(R"(<box level="60">0 0 2 2</box>)"), 8, "level");
    check_refused(gismo_with_box(R"(<box level="30">0 0 9000000000 9000000000</box>)"), 8,
                  "more than 5000000 cells");
    check_refused(corner_sample("xml"), 3, "more than 6 cells", {.functions = false, .most_cells = 6});
    check_refused(corner_sample("xml"), 3, "knots in all", {.most_cells = 7});

    const std::string deep =
        gismo_with_box(R"(<box level="30">715827883 715827883 715827884 715827884</box>)");
    CHECK(only_patch(deep).mesh.cells().size() == 4 + 3 * 30);
    CHECK(notes_on(deep).empty());

    std::string repeated;
    std::string opening;
    std::string closing;
    for (int i = 0; i < 20'000; ++i) {
        repeated += R"(<box level="7">0 0 256 256</box>)";
        opening += "<a><a><a><a><a>";
        closing += "</a></a></a></a></a>";
    }
    CHECK(only_patch(gismo_with_box(repeated), {.functions = false}).mesh.cells().size() == 256 * 256);
    check_refused("<xml>" + opening + closing + "</xml>", 0, "no <Basis>");
}

}  // namespace
}  // namespace tmesh::test
