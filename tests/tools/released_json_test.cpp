#include <doctest/doctest.h>

#include <fstream>
#include <set>

#include "io/text/json.hpp"
#include "tools/shell.hpp"

namespace tmesh::test {
namespace {

/// A later answer may add keys. Sentences may be reworded, and another witness may be found.
void check_keeps(const Json& released, const Json& now, const std::string& key, bool same_value) {
    static const std::set<std::string> may_change{"proof", "reason", "mesh", "coordinates", "picture"};
    CAPTURE(key);
    same_value = same_value && !may_change.contains(key);
    REQUIRE(std::string(now.type_name()) == released.type_name());
    if (released.is_object()) {
        for (const auto& member : released.items()) {
            CAPTURE(member.key());
            REQUIRE(now.contains(member.key()));
            check_keeps(member.value(), now[member.key()], member.key(), same_value);
        }
    } else if (released.is_array()) {
        REQUIRE(now.size() == released.size());
        for (std::size_t i = 0; i < released.size(); ++i) {
            check_keeps(released[i], now[i], key, same_value);
        }
    } else if (same_value) {
        CHECK(now == released);
    }
}

TEST_CASE("--json keeps the keys, values and statuses of release d24eb90") {
    const Shell shell;
    std::ifstream runs("tests/cases/released/d24eb90.jsonl");
    int count = 0;
    for (std::string line; std::getline(runs, line); ++count) {
        const Json run = Json::parse(line);
        const std::string command = run["command"];
        CAPTURE(command);
        const ShellResult result = shell.run(command);
        CHECK(result.status == run["status"]);
        check_keeps(run["answer"], Json::parse(result.out), "", true);
    }
    CHECK(count > 20);
}

}  // namespace
}  // namespace tmesh::test
