// The files of the page and the examples, which cmake/embed.cmake puts into the program.
#pragma once

#include <optional>
#include <string_view>

namespace tmesh::web {

/// By its name without a folder.
std::optional<std::string_view> embedded_file(std::string_view name);

}  // namespace tmesh::web
