// Guards a result that grows by many small allocations.
#pragma once

#include <atomic>
#include <cstddef>
#include <string_view>

#include "exact/memory.hpp"

namespace tmesh {

class MemoryWatch {
public:
    explicit MemoryWatch(std::string_view purpose) : purpose_(purpose) {}

    /// Whenever the total has grown by a step, asks for room for the next. Threads may share it.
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
