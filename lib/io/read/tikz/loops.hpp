// \foreach.
#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "io/read/tikz/macros.hpp"

namespace tmesh::reading::tikz {

struct Loop {
    std::vector<std::string_view> variables;
    std::vector<std::string_view> options;
    /// The list between the braces.
    std::string_view list;
    /// Keeps a list that a macro gave.
    std::shared_ptr<const Macro> list_macro;
};

/// Takes what stands between \foreach and its body.
Loop take_loop(std::string_view& text, const Macros& macros);

/// Calls `body` for each item, in a group where the variables are defined. A loop that the allowance
/// cannot pay for is refused before it starts.
void run_loop(const Loop& loop, std::size_t body_size, Macros& macros, const std::function<void()>& body);

}  // namespace tmesh::reading::tikz
