// What the command says about itself, made from the subcommands' own declarations.
#pragma once

#include <string>

#include "driver/subcommand.hpp"

namespace tmesh::cli {

std::string overview_help();

std::string command_help(const Subcommand& subcommand);

/// tmesh(1), in roff.
std::string manual_page();

}  // namespace tmesh::cli
