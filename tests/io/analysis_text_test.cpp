#include <doctest/doctest.h>

#include <algorithm>

#include "common/meshes.hpp"
#include "tmesh/analysis.hpp"

namespace tmesh::test {
namespace {

bool report_says(const SplineSpace& space, const char* words) {
    return to_text(analyze(space)).find(words) != std::string::npos;
}

}  // namespace

TEST_CASE("the report puts the numbers into the paper's formula") {
    const SplineSpace space{paper_mesh(), Degree{3}};
    CHECK(report_says(space, "(d+1)^2 + (c-t)(d+1) + n_v = 16 + (7-5)*4 + 32 = 56"));
    CHECK(report_says(space, "m - rank K = 4 - 3 = 1"));
    CHECK(report_says(space, "56 <= dim <= 57"));
    CHECK(report_says({paper_mesh(), Degree{2}}, "A reasonable order"));
}

TEST_CASE("the report says when the paper does not apply") {
    CHECK(!report_says({paper_mesh(), Degree{3}}, "hypothesis fails"));
    CHECK(report_says({paper_mesh(), Degree{4}}, "hypothesis fails: 4 edges are vanishable"));
    CHECK(report_says({paper_mesh(), Degree{3, 2}}, "beyond the paper's"));
    CHECK(report_says({paper_mesh(), Degree{3}, Smoothness{1}}, "beyond the paper's"));
}

TEST_CASE("the report on a large mesh stays short") {
    const std::string text = to_text(analyze({refined_block(100), Degree{3}}));
    CHECK(std::count(text.begin(), text.end(), '\n') < 80);
    CHECK(text.find("and 174 more") != std::string::npos);
}

}  // namespace tmesh::test
