#include "reading.hpp"

namespace tmesh::test {
namespace {

TEST_CASE(".lr and .g2 files hold several patches") {
    CHECK(parse_patches(corner_sample("lr") + corner_sample("lr"), "in").at(1).line == 36);
    CHECK(parse_patches(corner_sample("g2") + corner_sample("g2"), "in").at(1).line == 20);
}

TEST_CASE("overlapping .lr lines take the largest multiplicity, as runs of a .g2 line do") {
    const std::string edges = edges_in(corner_sample("tmesh") + "v c 1 2 2");
    CHECK(edges_in(edited(edited(corner_sample("lr"), "12\t8", "12\t9"), "# Elements",
                          "1 X [2, 1] (2)\n#")) == edges);
    CHECK(edges_in(edited(corner_sample("g2"), "1 0 1  1 0 2", "2 0 1 2 2  1 0 2")) == edges);
}

TEST_CASE("old .lr files are read") {
    const std::string text = corner_sample("lr");
    CHECK(edges_in(edited(edited(text, " SURFACE", ""), "0: [", "0:[")) == edges_in(text));
    CHECK(edges_in(text.substr(text.find("\t2\t2"))) == edges_in(text));
}

TEST_CASE("faults in an .lr file are named") {
    const std::string text = corner_sample("lr");
    check_refused(edited(text, "\t12\t", "\t4000000000\t"), 18, "promises 4000000000 functions");
    check_refused(edited(text, "\t12\t", "\t11\t"), 18, "promises 11 functions");
    check_refused(edited(text, "\t8\t", "\t7\t"), 27, "promises 7 mesh lines");
    check_refused(edited(text, "\t7\t", "\t8\t"), 33, "the file ends after 7");
    check_refused(edited(text, "\t2\t2", "\t3\t2"), 5, "degree 2 takes 4");
    check_refused(edited(text, "[0 1 2 ]", "[0 2 1 ]"), 5, "out of order");
    check_refused(edited(text, "0.5 x [", "0,5 x ["), 20, "decimal comma");
    check_mentions(notes_on(edited(text, "0.5 x [0, 1]", "0.5 x [0, 2]")),
                   "7 elements, but its lines make 8");
}

TEST_CASE("other objects of a .g2 file are skipped") {
    const std::string curve = "100 1 0 4 255 0 0 255\n3 0\n2 2\n0 0 1 1\n100 1 0\n1 0 0\n";
    const std::string text =
        curve + corner_sample("g2") + "400 1 0 0\n1\n0 0 0\n" + corner_sample("g2") + curve;
    const std::vector<Patch> patches = parse_patches(text, "in");
    REQUIRE(patches.size() == 2);
    CHECK(edges_of(patches[1].mesh) == edges_in(corner_sample("g2")));
    check_mentions(notes_on(text), "in:1: skipped: GoTools class 100");
    check_mentions(notes_on(text), "in:26: skipped: GoTools class 400");
}

TEST_CASE("faults in a .g2 file are named") {
    const std::string text = corner_sample("g2");
    check_refused(edited(text, "293", "793"), 5, "z knots");
    check_refused(edited(text, "293", "200"), 1, "class 200");
    check_refused(edited(text, "4 0 0.5", "4000000000 0 0.5"), 3, "the file ends before");
    check_refused(edited(text, "0.5 1 2", "1 0.5 2"), 3, "must increase");
    check_refused(edited(text, "0.5", "0,5"), 3, "decimal comma");
    check_refused(edited(text, "2 0 1 2 0", "2 0 1 9 0"), 5, "the start of a run");
    check_refused(edited(text, "\n12\n", "\n11\n"), 19, "number of functions");
    check_refused(edited(text, "\n12\n", "\n13\n"), 19, "the file ends");
    check_refused(edited(text, "3 0 2 3", "3 0 2 4"), 8, "index");
    check_refused(edited(text, "3 2 3 3", "4 2 3 3 3"), 9, "the first has 1,1");
}

}  // namespace
}  // namespace tmesh::test
