#include <algorithm>

#include "common/meshes.hpp"
#include "reading.hpp"
#include "tmesh/dimension.hpp"

namespace tmesh::test {
namespace {

constexpr std::array<const char*, 7> sample_endings{"tmesh", "json", "lr", "g2", "xml", "tsm", "tex"};

std::string with_all(const std::string& text, char from, const std::string& to) {
    std::string result;
    for (const char c : text) {
        result += c == from ? to : std::string(1, c);
    }
    return result;
}

std::string widened(const std::string& ascii, std::size_t zeros, bool big_endian) {
    std::string result;
    for (const char c : ascii) {
        result += big_endian ? std::string(zeros, '\0') + c : c + std::string(zeros, '\0');
    }
    return result;
}

std::vector<std::string> sorted_knots(const Patch& patch) {
    std::vector<std::string> result;
    for (const ListedFunction& function : patch.functions.value_or(std::vector<ListedFunction>{})) {
        std::string& text = result.emplace_back();
        for (const auto* knots : {&function.spline.x, &function.spline.y}) {
            for (const Rational& knot : *knots) {
                text += to_string(knot) + " ";
            }
        }
    }
    std::sort(result.begin(), result.end());
    return result;
}

TEST_CASE("every format gives the same mesh, by content alone and without a note") {
    const std::string edges = edges_in(corner_sample("tmesh"));
    for (const std::string ending : sample_endings) {
        INFO(ending);
        const Patch patch = only_patch(corner_sample(ending));
        CHECK(edges_of(patch.mesh) == edges);
        CHECK(edges_of(parse_patches(corner_sample(ending), "misnamed.xml").at(0).mesh) == edges);
        CHECK(edges_of(read_mesh("tests/cases/formats/corner." + ending)) == edges);
        CHECK(notes_on(corner_sample(ending)).empty());
        CHECK(patch.degree == (ending == "tex" ? std::nullopt : std::optional(Degree{1})));
        // Bilinear: one for each boundary vertex and each crossing.
        CHECK(dimension(space_of(patch, Degree{1})).value == 12);
    }
}

TEST_CASE("three formats give the same functions, and JSON keeps them") {
    const std::vector<std::string> knots = sorted_knots(only_patch(corner_sample("lr")));
    CHECK(knots.size() == 12);
    for (const char* ending : {"lr", "g2", "xml"}) {
        const Patch patch = only_patch(corner_sample(ending));
        CHECK(sorted_knots(patch) == knots);
        CHECK(sorted_knots(only_patch(to_json(patch))) == knots);
        CHECK(!only_patch(corner_sample(ending), {.functions = false}).functions);
    }
}

TEST_CASE("files are read as people save them") {
    const std::string edges = edges_in(corner_sample("tmesh"));
    for (const std::string ending : sample_endings) {
        const std::string text = corner_sample(ending);
        for (const std::string& variant :
             {"\xEF\xBB\xBF" + text, "\xFF\xFE" + widened(text, 1, false),
              "\xFE\xFF" + widened(text, 1, true), widened(text, 1, false), widened(text, 1, true),
              widened(text, 3, false), widened(text, 3, true), with_all(text, '\n', "\r\n"),
              with_all(text, '\n', "\r"), with_all(text, '\n', " \n\n"), with_all(text, ' ', "\xC2\xA0"),
              with_all(text, ' ', "\t"), with_all(text, '-', "\xE2\x88\x92"), "\n\n" + text, text + "\x1A",
              text.substr(0, text.size() - 1)}) {
            INFO(ending, ": ", variant.substr(0, 30));
            CHECK(edges_in(variant) == edges);
        }
    }
    CHECK(edges_in("# B\xE9zier\nBOX \x96"
                   "1 0 1 1") == edges_in("box -1 0 1 1"));
    check_refused("box 0 0 1 1\r\n\r\nq\r\n", 3, "'q'");
    check_refused(
        "box 0 0 1\xE2\x80\xAF"
        "000 1",
        1, "plain digits");
    check_refused(std::string("box 0 0 1 1\n\0", 13), 2, "not text");
}

/// In one stored block. The checksum is worked out bit by bit, so that zlib has no part in it.
std::string gzipped(const std::string& text) {
    const auto little_endian = [](std::size_t value, int bytes) {
        std::string result;
        for (int i = 0; i < bytes; ++i) {
            result += static_cast<char>(value >> 8 * i);
        }
        return result;
    };
    std::uint32_t crc = ~0U;
    for (const char c : text) {
        crc ^= static_cast<unsigned char>(c);
        for (int bit = 0; bit < 8; ++bit) {
            crc = crc >> 1 ^ (crc % 2 == 0 ? 0 : 0xEDB88320);
        }
    }
    return "\x1F\x8B\x08" + std::string(7, '\0') + '\1' + little_endian(text.size(), 2) +
           little_endian(~text.size(), 2) + text + little_endian(~crc, 4) + little_endian(text.size(), 4);
}

TEST_CASE("every format is read after gzip, up to a limit") {
    const std::string edges = edges_in(corner_sample("tmesh"));
    for (const std::string ending : sample_endings) {
        const std::string text = corner_sample(ending);
        CHECK(edges_in(gzipped(text), {.most_unpacked = text.size()}) == edges);
        CHECK(edges_in(gzipped(text.substr(0, 40)) + gzipped(text.substr(40))) == edges);
        check_refused(gzipped(text), 0, "unpacks to more than", {.most_unpacked = text.size() - 1});
    }
    const std::string packed = gzipped(corner_sample("tmesh"));
    for (std::size_t size = 3; size < packed.size(); ++size) {
        check_refused(packed.substr(0, size), 0, "gzip");
    }
    check_refused(edited(packed, "degree 1", "degree 2"), 0, "gzip");
    check_refused(gzipped("box 0 0 1 1\nq"), 2, "'q'");
}

TEST_CASE("a file of no known format is told so, with the known ones") {
    for (const char* text : {"4\n0 0\n1 0\n", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n", "<svg/>",
                             R"({"asset": {"generator": "a"}})", "solid cube\n", "ISO-10303-21;\nHEADER;",
                             "x,y\n1,2\n", "123 4 5\n"}) {
        check_refused(text, 1, "no known format");
    }
    for (const char* name : {"tmesh", "JSON", "LRsplines", "GoTools", "G+Smo", "T-Splines", "TikZ", "gzip"}) {
        check_refused("4\n", 1, name);
        check_refused(std::string("\x7F"
                                  "ELF\2\1\1\0\0\0\0\0\0",
                                  13),
                      1, name);
    }
    // A mistake in a file of a known format is still named.
    check_refused("degree 3\nbox 0 0 1 1\nhh 0.5 0 1\n", 3, "'hh'");
}

TEST_CASE("a file that is cut off is refused") {
    for (const std::string ending : {"json", "lr", "g2", "xml", "tsm", "tex"}) {
        const std::string text = corner_sample(ending);
        const std::size_t end = ending == "tex" ? text.find("\n\\end{document}") : text.size() - 1;
        // The layouts of .lr elements differ, so a cut in the last one need not show.
        const std::size_t stop = ending == "lr" ? text.rfind('\n', end - 1) : end;
        for (std::size_t size = 0; size < stop; ++size) {
            INFO(ending, " cut at ", size);
            CHECK_THROWS_AS(parse_patches(text.substr(0, size), "in." + ending), InputError);
        }
    }
}

TEST_CASE("writing and reading a random space loses nothing") {
    Random random(5);
    for (int round = 0; round < trials(100); ++round) {
        const SplineSpace space = random_space(random);
        const Patch patch{space.mesh(), space.degree(), space.smoothness()};
        for (const std::string& text : {to_tmesh(patch), to_json(patch)}) {
            const Patch copy = only_patch(text);
            CHECK(edges_of(copy.mesh) == edges_of(patch.mesh));
            CHECK(std::ranges::equal(copy.mesh.cells(), patch.mesh.cells()));
            CHECK(copy.degree == patch.degree);
            CHECK(copy.smoothness == patch.smoothness);
        }
    }
}

TEST_CASE("names are kept, also two for one value and one that is unused") {
    const std::string text = "x a=1 b=1 spare=7/3\nbox 0 0 2 3\nh 1 0 2\nh 2 0 2\nv b 0 1\nv a 2 3 2\n";
    CHECK(to_tmesh(only_patch(text)) == text);
    CHECK(to_tmesh(only_patch(to_json(only_patch(text)))) == text);
}

TEST_CASE("a path that cannot be read is named") {
    CHECK_THROWS_WITH_AS(read_patches("tests/absent.tmesh"), doctest::Contains("tests/absent.tmesh: cannot"),
                         InputError);
    CHECK_THROWS_WITH_AS(read_patches("tests"), doctest::Contains("tests: cannot"), InputError);
}

}  // namespace
}  // namespace tmesh::test
