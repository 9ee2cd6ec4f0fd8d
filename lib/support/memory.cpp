#include "support/memory.hpp"

#include <fmt/core.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <fstream>
#include <limits>
#include <optional>
#include <string>

#include "tmesh/error.hpp"

namespace tmesh {
namespace {

constexpr std::size_t mebibyte = std::size_t{1} << 20;

/// The number after the word `key` in a file, or its first number without a key.
std::optional<std::size_t> number_in_file(const char* path, std::string_view key = {}) {
    std::ifstream file(path);
    for (std::string word; !key.empty() && file >> word && word != key;) {
    }
    std::size_t number = 0;
    return file >> number ? std::optional(number) : std::nullopt;
}

std::size_t remainder_of(std::size_t limit, std::size_t used) {
    return limit - std::min(limit, used);
}

}  // namespace

std::size_t available_memory() {
    const auto page = static_cast<std::size_t>(sysconf(_SC_PAGESIZE));
    std::size_t bytes = static_cast<std::size_t>(sysconf(_SC_PHYS_PAGES)) * page;
    if (const auto kibibytes = number_in_file("/proc/meminfo", "MemAvailable:")) {
        bytes = *kibibytes * 1024;
    }
    if (const auto container = number_in_file("/sys/fs/cgroup/memory.max")) {
        const std::size_t used = number_in_file("/sys/fs/cgroup/memory.stat", "anon").value_or(0);
        bytes = std::min(bytes, remainder_of(*container, used));
    }
    if (rlimit limit{}; getrlimit(RLIMIT_AS, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY) {
        bytes = std::min(bytes,
                         remainder_of(limit.rlim_cur, number_in_file("/proc/self/statm").value_or(0) * page));
    }
    return bytes;
}

void require_memory(std::size_t count, std::size_t bytes_each, std::string_view purpose) {
    std::size_t bytes = 0;
    if (__builtin_mul_overflow(count, bytes_each, &bytes)) {
        bytes = std::numeric_limits<std::size_t>::max();
    }
    // Asking the system costs more than a small allocation does.
    if (bytes < 64 * mebibyte) {
        return;
    }
    if (const std::size_t available = available_memory(); bytes > available) {
        throw OutOfBudget(fmt::format("out of memory: {} needs {} MiB, and {} MiB are available", purpose,
                                      bytes / mebibyte, available / mebibyte));
    }
}

}  // namespace tmesh
