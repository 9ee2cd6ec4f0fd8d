// Runs work in a process of its own, which a time limit can end and whose memory can be read.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace tmesh::compare {

struct ChildRun {
    std::string output;
    double seconds;
    double peak_megabytes;
};

/// What `work` returns; nothing if it takes longer than the limit. Throws if it fails.
std::optional<ChildRun> run_in_child(const std::function<std::string()>& work, unsigned limit_seconds);

enum class Captured { output, output_and_errors };

/// The same for a program and what it writes. Without a slash, it is looked for on the path.
std::optional<ChildRun> run_program(const std::string& program, std::vector<std::string> arguments,
                                    unsigned limit_seconds, Captured captured = Captured::output);

/// The tmesh command of this build.
std::optional<ChildRun> run_tmesh(std::vector<std::string> arguments, unsigned limit_seconds);

}  // namespace tmesh::compare
