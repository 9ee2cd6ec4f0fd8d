// Runs a subcommand on all its input, on all cores, and prints the answers in order.
#pragma once

#include "driver/subcommand.hpp"

namespace tmesh::cli {

/// The worst status of any patch. Throws InputError when the output cannot be written.
ExitStatus run_batch(const Subcommand& subcommand);

}  // namespace tmesh::cli
