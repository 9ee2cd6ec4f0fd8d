#include "compare/child.hpp"

#include <fmt/format.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <chrono>
#include <csignal>
#include <cstdio>
#include <stdexcept>
#include <system_error>

namespace tmesh::compare {
namespace {

void check_call(long result, const char* call) {
    if (result < 0) {
        throw std::system_error(errno, std::generic_category(), call);
    }
}

[[noreturn]] void act_as_child(const std::function<std::string()>& work) {
    try {
        fmt::print("{}", work());
        std::fflush(stdout);
        _exit(0);
    } catch (const std::exception& error) {
        fmt::print(stderr, "{}\n", error.what());
        _exit(1);
    }
}

}  // namespace

std::optional<ChildRun> run_in_child(const std::function<std::string()>& work, unsigned limit_seconds) {
    std::fflush(stdout);
    std::array<int, 2> ends{};
    check_call(pipe(ends.data()), "pipe");
    const auto start = std::chrono::steady_clock::now();
    const pid_t child = fork();
    check_call(child, "fork");
    if (child == 0) {
        dup2(ends[1], STDOUT_FILENO);
        // An alarm outlasts exec.
        alarm(limit_seconds);
        act_as_child(work);
    }
    close(ends[1]);
    std::string output;
    std::array<char, 4096> block{};
    for (ssize_t size = 0; (size = read(ends[0], block.data(), block.size())) > 0;) {
        output.append(block.data(), static_cast<std::size_t>(size));
    }
    close(ends[0]);
    int status = 0;
    rusage usage{};
    check_call(wait4(child, &status, 0, &usage), "wait4");
    const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;
    if (WIFSIGNALED(status) && WTERMSIG(status) == SIGALRM) {
        return std::nullopt;
    }
    if (status != 0) {
        throw std::runtime_error("failed");
    }
    return ChildRun{output, elapsed.count(), static_cast<double>(usage.ru_maxrss) * 1024 / 1e6};
}

std::optional<ChildRun> run_program(const std::string& program, std::vector<std::string> arguments,
                                    unsigned limit_seconds, Captured captured) {
    arguments.insert(arguments.begin(), program);
    std::vector<char*> words(arguments.size() + 1);
    for (std::size_t i = 0; i < arguments.size(); ++i) {
        words[i] = arguments[i].data();
    }
    return run_in_child(
        [&] {
            if (captured == Captured::output_and_errors) {
                dup2(STDOUT_FILENO, STDERR_FILENO);
            }
            check_call(execvp(words.front(), words.data()), words.front());
            return std::string();
        },
        limit_seconds);
}

std::optional<ChildRun> run_tmesh(std::vector<std::string> arguments, unsigned limit_seconds) {
    return run_program(TMESH_COMMAND_PATH, std::move(arguments), limit_seconds);
}

}  // namespace tmesh::compare
