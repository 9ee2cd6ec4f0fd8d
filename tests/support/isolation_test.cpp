#include "support/isolation.hpp"

#include <doctest/doctest.h>
#include <unistd.h>

#include <cstdlib>
#include <stdexcept>

#include "tmesh/error.hpp"

namespace tmesh::test {
namespace {

/// Each task sends its number and then does misbehave(task).
struct IsolatedRun {
    std::vector<std::string> log;

    bool run(std::size_t count, const std::function<void(std::size_t)>& misbehave,
             const Control& control = {}) {
        return run_isolated({count,
                             [&](std::size_t task, const Control& /*inner*/, const SendMessage& send) {
                                 send(std::to_string(task) + std::string(200'000, 'x'));
                                 misbehave(task);
                             },
                             [&](std::size_t /*task*/, std::string_view message) {
                                 log.emplace_back(message.substr(0, 1));
                                 return message.size() == 200'001;
                             },
                             [&](std::size_t /*task*/, const std::string& cause) { log.push_back(cause); }},
                            control);
    }
};

TEST_CASE("an abort or an exception costs only its own task") {
    IsolatedRun isolated;
    CHECK(isolated.run(3, [](std::size_t task) {
        if (task == 0) {
            std::abort();
        }
        if (task == 1) {
            throw std::runtime_error("thrown");
        }
    }));
    CHECK(isolated.log == std::vector<std::string>{"0", "the symbolic work ran out of memory or aborted", "1",
                                                   "thrown", "2"});
}

TEST_CASE("memory beyond the limit is refused to the child") {
    IsolatedRun isolated;
    isolated.run(1, [](std::size_t /*task*/) {
        std::string huge;
        huge.reserve(2 * isolated_memory_limit);
    });
    // Under a sanitizer the child dies instead of throwing.
    REQUIRE(isolated.log.size() == 2);
    CHECK(isolated.log[1].find("out of memory") != std::string::npos);
}

TEST_CASE("work that never returns ends at the deadline or on request") {
    const auto hang = [](std::size_t /*task*/) { sleep(60); };
    IsolatedRun isolated;
    CHECK_THROWS_AS(isolated.run(2, hang, {.cancelled = [&] { return !isolated.log.empty(); }}), Cancelled);
    CHECK(isolated.log == std::vector<std::string>{"0"});
    CHECK_FALSE(isolated.run(2, hang, {.deadline = Control::Clock::now() + std::chrono::milliseconds(50)}));
}

}  // namespace
}  // namespace tmesh::test
