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

/// The same for the tmesh command and its standard output.
std::optional<ChildRun> run_tmesh(std::vector<std::string> arguments, unsigned limit_seconds);

}  // namespace tmesh::compare
