#include "io/read/snapping.hpp"

#include <fmt/format.h>

#include "common/meshes.hpp"
#include "io/read/text.hpp"
#include "reading.hpp"
#include "tmesh/dimension.hpp"

namespace tmesh::test {
namespace {

ReadOptions snapping_to(const char* tolerance) {
    return {.snap = parse_rational(tolerance)};
}

TEST_CASE("the simplest rational is the first that a search by denominator finds") {
    Random random(3);
    for (int round = 0; round < trials(2000); ++round) {
        const Rational value = Rational(uniform(random, -3000, 3000)) / uniform(random, 1, 1000);
        const Rational tolerance = Rational(uniform(random, 0, 3)) / uniform(random, 1, 600);
        Rational found;
        for (int q = 1; q == 1 || abs(found - value) > tolerance; ++q) {
            found = floor_of(value * q + Rational(1, 2)) / q;
        }
        CHECK(simplest_within(value, tolerance) == found);
    }
}

TEST_CASE("snapping restores the jump of the paper's mesh, and says what moved") {
    const Patch exact{paper_mesh(), Degree{3}};
    // Sevenths, with x cut off after nine decimals.
    const auto scale = [&](Index line) {
        return exact.mesh.lines()[line].orientation == Orientation::vertical ? 1'000'000'000 : 7;
    };
    std::vector<Rational> positions;
    for (Index line = 0; line < exact.mesh.lines().size(); ++line) {
        positions.emplace_back(floor_of(exact.mesh.position(line) / 7 * scale(line)) / scale(line));
    }
    const std::string rounded = to_tmesh({move_lines(exact.mesh, positions), Degree{3}});
    CHECK(dimension(space_of(only_patch(rounded))).value == 56);
    CHECK(dimension(space_of(only_patch(rounded, snapping_to("1e-8")))).value == 57);
    check_mentions(notes_on(rounded, snapping_to("1e-8")), "snapped 0.142857142 to 1/7");
}

TEST_CASE("an end that almost meets a line is refused with the tolerance that mends it") {
    for (const auto& [end, tolerance] :
         {std::pair("0.3333333333333333", "1e-12"), {"0.333", "5e-4"}, {"0.3334", "1e-4"}}) {
        const std::string text = fmt::format("box 0 0 1 1\nh 1/3 0 1\nv 0.5 0 {}", end);
        check_refused(text, 3, fmt::format("try --snap {}", tolerance));
        CHECK(only_patch(text, snapping_to(tolerance)).mesh.cells().size() == 3);
    }
    CHECK_THROWS_WITH(only_patch("box 0 0 1 1\nh 1/3 0 1\nv 0.5 0 0.5"),
                      "in:3: the segment's end (0.5, 0.5) lies on no other line");
}

TEST_CASE("lines that almost coincide get a warning, and snapping merges them") {
    const std::string text = "box 0 0 1 1\nv 0.3333333333333333 0 1\nv 1/3 0 1\nh 0.5 1/3 0.3333333333333333";
    check_mentions(notes_on(text), "x = 0.3333333333333333 and x = 1/3 almost coincide");
    CHECK(edges_in(text, snapping_to("1e-12")) == edges_in("box 0 0 1 1\nv 1/3 0 1"));
    check_mentions(notes_on(text, snapping_to("1e-12")), "shrank 1 ");
    check_mentions(notes_on("box 0 0 1 1\nh .5 0 1\nh .5000001 0 1\nh .5000002 0 1"), "one of 2 such pairs");
    // Far from each other, or whole numbers.
    CHECK(notes_on("box 0 0 1 3\nh 1 0 1\nh 2 0 1\nv 0.5 0 1\nv 0.50000001 2 3").empty());
    CHECK(notes_on("box 0 0 2000000 1\nv 1000000 0 1\nv 1000001 0 1").empty());
}

TEST_CASE("snapping acts on functions' knots, but not on the midpoints of a hierarchy") {
    const std::string exact = to_json(only_patch(corner_sample("lr")));
    CHECK(to_json(only_patch(edited(corner_sample("lr"), "0 0.5 1 ]", "0 0.4999999 1 ]"),
                             snapping_to("1e-6"))) == exact);
    const std::string deep = edited(corner_sample("xml"), R"(level="1")", R"(level="9")");
    CHECK(to_json(only_patch(edited(deep, "0 1 2", "0 0.999 2"), snapping_to("0.01"))) ==
          to_json(only_patch(deep)));
}

TEST_CASE("twin knots of a G+Smo file merge into a double knot, and its boxes keep their places") {
    const std::string text = edited(corner_sample("xml"), "0 0 2 2</box>", "4 0 6 2</box>");
    CHECK(edges_in(edited(text, "0 1 2", "0 0.999 1 2"), snapping_to("0.01")) ==
          edges_in("box 0 0 2 2\nv 1 0 2 2\nh 1 0 2\nv 1.5 0 1\nh 0.5 1 2"));
}

TEST_CASE("every mismatch in a last digit gets a hint, and the hint works") {
    Random random(4);
    for (int round = 0; round < trials(200); ++round) {
        const int places = uniform(random, 3, 17);
        const Rational meant = Rational(uniform(random, 2, 20)) / 23 + uniform(random, 0, 1);
        const Rational low = floor_of(meant * power_of_ten(places)) / power_of_ten(places);
        std::array texts{readable(low), readable(low + power_of_ten(-places))};
        std::swap(texts[0], texts.at(static_cast<std::size_t>(round % 2)));
        const std::string text = fmt::format("box 0 0 2 2\nh {} 0 2\nv 1 0 {}", texts[0], texts[1]);
        INFO(text);
        std::string message;
        try {
            only_patch(text);
        } catch (const InputError& error) {
            message = error.cause();
        }
        check_mentions(message, texts[0]);
        REQUIRE(message.find("--snap ") != std::string::npos);
        CHECK(only_patch(text, snapping_to(message.substr(message.rfind(' ') + 1).c_str()))
                  .mesh.cells()
                  .size() == 3);
    }
}

TEST_CASE("a function's knot that misses its line by a last digit gets a hint") {
    const std::string text = edited(corner_sample("lr"), "0 0.5 1 ]", "0 0.5000000000000001 1 ]");
    check_mentions(
        notes_on(text),
        "x = 0.5 and x = 0.5000000000000001 almost coincide: if they mean the same, try --snap 1e-12");
}

}  // namespace
}  // namespace tmesh::test
