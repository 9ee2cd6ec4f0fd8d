// The comparisons. Each prints a Markdown table.
#pragma once

#include <filesystem>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "compare/timing.hpp"

namespace tmesh::compare {

struct Run {
    Effort effort;
    /// Scales the side of every generated mesh.
    unsigned percent = 100;
    /// If there are any, the peers run on these and not on generated meshes.
    std::vector<std::string> files;
    /// Another tmesh command, or empty.
    std::string against;
    std::filesystem::path scratch;
    /// Cleared when two ways give different dimensions, or one that must finish does not.
    bool sound = true;
};

struct Section {
    std::string_view name;
    std::string_view title;
    void (*print)(Run&);
    bool takes_files = false;
};

std::span<const Section> all_sections();

}  // namespace tmesh::compare
