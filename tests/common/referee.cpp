#include "common/referee.hpp"

#include <doctest/doctest.h>
#include <fmt/format.h>

#include <cstdlib>
#include <fstream>

namespace tmesh::test {

Referee::Referee() {
    std::string name = (std::filesystem::temp_directory_path() / "tmesh-referee-XXXXXX").string();
    REQUIRE(mkdtemp(name.data()) != nullptr);
    folder_ = name;
}

Referee::~Referee() {
    std::error_code ignored;
    std::filesystem::remove_all(folder_, ignored);
}

void Referee::add(const Certificate& certificate) {
    std::ofstream(folder_ / fmt::format("{}.json", ++files_)) << to_json(certificate);
}

Dimension Referee::dimension(const SplineSpace& space) {
    const Certified<Dimension> result = certified_dimension(space);
    CHECK(result.certificate.claim().lower == result.answer.value);
    add(result.certificate);
    return result.answer;
}

Stability Referee::stability(const SplineSpace& space, const StabilityOptions& options,
                             const Control& control) {
    const Certified<Stability> result = certified_stability(space, options, control);
    const Claim& claim = result.certificate.claim();
    CHECK(result.shortfall.empty());
    CHECK(claim.verdict == result.answer.verdict);
    CHECK(claim.lower == result.answer.lower);
    CHECK(claim.upper == result.answer.upper);
    if (result.answer.generic_dimension_proved) {
        CHECK(claim.generic_dimension == result.answer.generic_dimension);
    }
    add(result.certificate);
    return result.answer;
}

Audit Referee::audit(const SplineSpace& space, std::span<const ListedFunction> functions) {
    const Certified<Audit> result = certified_audit(space, functions);
    CHECK(result.certificate.claim().rank == result.answer.rank);
    add(result.certificate);
    return result.answer;
}

void Referee::check() {
    REQUIRE(files_ > 0);
    const std::filesystem::path report = folder_ / "report";
    // NOLINTNEXTLINE(bugprone-command-processor): the test needs a shell.
    const int status = std::system(fmt::format("python3 tools/check/tmesh_check.py '{}'/*.json > '{}'",
                                               folder_.string(), report.string())
                                       .c_str());
    std::ifstream lines(report);
    int verified = 0;
    for (std::string line; std::getline(lines, line); ++verified) {
        CHECK_MESSAGE(line.find(": verified.") != std::string::npos, line);
    }
    CHECK(status == 0);
    CHECK(verified == files_);
}

}  // namespace tmesh::test
