// The page of `tmesh serve`, and the replies to its requests. It keeps nothing between two of them.
#pragma once

#include <chrono>

#include "web/http/server.hpp"
#include "web/opening.hpp"

namespace tmesh::web {

struct SiteOptions {
    unsigned threads = 0;
    /// For each question.
    std::optional<std::chrono::microseconds> timeout{};
    /// What the page shows first, from web/opening.hpp.
    std::string start{};
};

Site site(const SiteOptions& options);

}  // namespace tmesh::web
