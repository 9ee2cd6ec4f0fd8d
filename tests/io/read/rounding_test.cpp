#include "tmesh/rounding.hpp"

#include "common/meshes.hpp"
#include "exact/decimals.hpp"
#include "reading.hpp"

namespace tmesh::test {
namespace {

/// The mesh with x times a factor, printed with so many places.
std::string printed_mesh(const Mesh& mesh, const Rational& factor, long places) {
    std::vector<Rational> positions;
    for (Index line = 0; line < mesh.lines().size(); ++line) {
        positions.emplace_back(
            floor_of(mesh.position(line) *
                         (mesh.lines()[line].orientation == Orientation::vertical ? factor : Rational(1)) *
                         power_of_ten(places) +
                     Rational(1, 2)) /
            power_of_ten(places));
    }
    return to_tmesh({move_lines(mesh, positions), Degree{3}});
}

std::pair<Count, Rounding> rounding_of(const std::string& text, const ReadOptions& options = {}) {
    const Patch patch = only_patch(text, options);
    const Dimension found = dimension(space_of(patch));
    return {found.value, check_rounding(patch, space_of(patch), found)};
}

TEST_CASE("a singular mesh that was printed is recognised, and the hint gives it back") {
    int lost = 0;
    for (const int denominator : {3, 7, 11, 13}) {
        for (const long places : {4, 6, 9, 12, 16}) {
            const std::string text = printed_mesh(paper_mesh(), Rational(1, denominator), places);
            INFO(text);
            const auto [value, rounding] = rounding_of(text);
            CHECK(rounding.nearby.has_value() == (value == 56));
            if (rounding.nearby) {
                ++lost;
                CHECK(rounding.nearby->dimension == 57);
                CHECK(rounding_of(text, {.snap = rounding.nearby->snap}).first == 57);
                check_mentions(warnings_of(rounding, value).at(0), "56, but the simple mesh nearby has 57");
                CHECK(with_rounding_keys(R"({"a":1})", rounding) == R"({"a":1,"nearby_dimension":57})");
            }
        }
    }
    CHECK(lost >= 8);
}

TEST_CASE("even parts of an irrational width count as a simple mesh") {
    const auto [value, rounding] =
        rounding_of(printed_mesh(paper_mesh(), parse_rational("0.44879895051282760549"), 12));
    CHECK(value == 56);
    CHECK((rounding.nearby && rounding.nearby->dimension == 57));
}

TEST_CASE("a snap that changes the dimension is reported") {
    const std::string even = printed_mesh(paper_mesh(), parse_rational("0.731415926535897"), 15);
    CHECK(rounding_of(even).first == 57);
    CHECK(warnings_of(rounding_of(even).second, 57).empty());
    const auto [value, rounding] = rounding_of(even, {.snap = parse_rational("1e-12")});
    CHECK(value == 56);
    CHECK(rounding.unsnapped_dimension == 57);
    // Here no core is needed: two lines become one.
    CHECK(rounding_of("degree 3\nbox 0 0 1 1\nv 0.333 0 1\nv 1/3 0 1", {.snap = Rational(1, 1000)})
              .second.unsnapped_dimension == 24);
}

TEST_CASE("a stable mesh gets no warning, and no second dimension is worked out") {
    const std::string text = printed_mesh(refined_block(6), Rational(1, 7), 9);
    Patch patch = only_patch(text, {.snap = parse_rational("1e-6")});
    patch.unsnapped = [] {
        FAIL("the file was read again");
        return std::optional<Mesh>();
    };
    for (const Patch& own : {patch, only_patch(text)}) {
        const Dimension found = dimension(space_of(own));
        Control control;
        control.on_progress = [](const Progress& /*progress*/) { FAIL_CHECK("there was more work"); };
        CHECK(warnings_of(check_rounding(own, space_of(own), found, control), found.value).empty());
    }
    CHECK(!rounding_of(printed_mesh(paper_mesh(6), Rational(1, 7), 9)).second.nearby);
}

}  // namespace
}  // namespace tmesh::test
