// Runs work that may abort, exhaust memory or never return in a child process.
#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <string_view>

#include "tmesh/control.hpp"

namespace tmesh {

using SendMessage = std::function<void(std::string_view bytes)>;

/// The most memory that a child may add to what it inherits; less where less is available.
inline constexpr std::size_t isolated_memory_limit = std::size_t{4} << 30;

struct IsolatedTasks {
    std::size_t count = 0;
    /// Runs in the child, on a copy of the caller's memory. It must start no thread: use the control it gets.
    /// Tasks run in order. After one has killed the child, the next starts in a fresh copy.
    std::function<void(std::size_t task, const Control& control, const SendMessage& send)> run;
    /// Runs in the caller, for each message as it arrives. Returns whether to go on.
    std::function<bool(std::size_t task, std::string_view message)> receive;
    /// Runs in the caller, for a task that threw, killed the child, or got no process to run in.
    std::function<void(std::size_t task, const std::string& cause)> fail;
};

/// Returns false if the deadline ended the work. Progress reaches control.on_progress in the caller.
/// Throws Cancelled. No child outlives the call.
bool run_isolated(const IsolatedTasks& tasks, const Control& control);

}  // namespace tmesh
