// Does one task: gets its patches, and has the subcommand answer for each.
#pragma once

#include <string>
#include <vector>

#include "driver/subcommand.hpp"
#include "driver/tasks.hpp"

namespace tmesh::cli {

/// What is to be written for one patch, or about a file as a whole.
struct Reply {
    /// For standard error.
    std::string messages{};
    /// For standard output; nothing when there is no answer.
    std::optional<std::string> output{};
    std::vector<SideFile> files{};
    ExitStatus status = ExitStatus::answered;
};

/// A failure becomes a reply too. May be called from several threads at once.
std::vector<Reply> replies_to(Task task, const Subcommand& subcommand, const Control& control);

}  // namespace tmesh::cli
