// Refuses an allocation in advance, where the system would grant it and then kill the process.
#pragma once

#include <atomic>
#include <cstddef>
#include <filesystem>
#include <string_view>

namespace tmesh {

/// What the control group of this process, and each group above it, leaves. Linux describes them under
/// `root`.
std::size_t cgroup_memory(const std::filesystem::path& root);

/// Bytes that this process can still take.
std::size_t available_memory();

/// Throws OutOfBudget, naming `purpose`, unless count * bytes_each bytes are available.
void require_memory(std::size_t count, std::size_t bytes_each, std::string_view purpose);

/// Guards a result that grows by many small allocations. Threads may share it.
class MemoryWatch {
public:
    explicit MemoryWatch(std::string_view purpose) : purpose_(purpose) {}

    /// Whenever the total has grown by a step, asks for room for the next.
    void add(std::size_t bytes) {
        constexpr std::size_t step = std::size_t{1} << 26;
        if (const std::size_t before = total_.fetch_add(bytes); before / step != (before + bytes) / step) {
            require_memory(2, step, purpose_);
        }
    }

private:
    std::string_view purpose_;
    std::atomic<std::size_t> total_ = 0;
};

}  // namespace tmesh
