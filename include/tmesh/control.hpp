// How a caller steers long work. No setting changes a proved answer.
#pragma once

#include <chrono>
#include <cstddef>
#include <functional>
#include <optional>
#include <string_view>

namespace tmesh {

struct Progress {
    std::string_view stage;  ///< Valid during the call only.
    std::size_t done = 0;
    std::size_t total = 0;  ///< Zero when it is not known.
};

/// Both hooks are called often, and from several threads at once: keep them quick and thread-safe.
struct Control {
    using Clock = std::chrono::steady_clock;

    /// Most threads to use; zero for all cores.
    unsigned threads = 0;
    /// Past it a function throws OutOfBudget, unless its contract promises a partial result.
    std::optional<Clock::time_point> deadline{};
    std::function<void(const Progress&)> on_progress{};
    /// Once it returns true, the running function throws Cancelled.
    std::function<bool()> cancelled{};

    [[nodiscard]] bool expired() const;

    /// Throws Cancelled or OutOfBudget when the work must stop.
    void checkpoint() const;

    /// Reports progress, then acts as checkpoint().
    void checkpoint(const Progress& progress) const;
};

}  // namespace tmesh
