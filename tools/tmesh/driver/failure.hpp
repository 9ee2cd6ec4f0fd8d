// From exceptions to messages and exit statuses.
#pragma once

#include <string>

#include "command.hpp"

namespace tmesh::cli {

struct Failure {
    /// Ends in a newline. Empty for a cancelled job.
    std::string message;
    ExitStatus status;
};

/// `file:line`, or `file` for line zero.
std::string place_of(const std::string& file, SourceLine line);

/// Describes the exception being handled, placed at `file` and `line` unless it knows better.
Failure current_failure(const std::string& file, SourceLine line = 0);

/// In the order answered, negative, undecided, bad input.
ExitStatus worse_of(ExitStatus a, ExitStatus b);

}  // namespace tmesh::cli
