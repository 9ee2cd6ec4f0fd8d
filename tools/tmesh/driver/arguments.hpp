// Parses the words that follow a subcommand's name.
#pragma once

#include <string>
#include <vector>

#include "driver/subcommand.hpp"

namespace tmesh::cli {

enum class Request { run, help };

/// Gives each option its values. Throws InputError for bad usage.
Request parse_arguments(Subcommand& subcommand, std::vector<std::string> words);

}  // namespace tmesh::cli
