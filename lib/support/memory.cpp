#include "support/memory.hpp"

#include <fmt/format.h>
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
std::optional<std::size_t> number_in_file(const std::filesystem::path& path, std::string_view key = {}) {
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

std::size_t cgroup_memory(const std::filesystem::path& root) {
    std::size_t bytes = std::numeric_limits<std::size_t>::max();
    std::ifstream groups(root / "proc/self/cgroup");
    // Each line is `number:controllers:path`. Version 2 names no controllers.
    for (std::string number, controllers, path; std::getline(groups, number, ':') &&
                                                std::getline(groups, controllers, ':') &&
                                                std::getline(groups, path);) {
        const bool unified = controllers.empty();
        if (!unified && (',' + controllers + ',').find(",memory,") == std::string::npos) {
            continue;
        }
        // Slurm limits the job, and runs the process in a group further down.
        for (std::filesystem::path group = std::filesystem::path(path).relative_path();;
             group = group.parent_path()) {
            const std::filesystem::path folder = root / "sys/fs/cgroup" / controllers / group;
            if (const auto limit =
                    number_in_file(folder / (unified ? "memory.max" : "memory.limit_in_bytes"))) {
                const auto used = number_in_file(folder / "memory.stat", unified ? "anon" : "total_rss");
                bytes = std::min(bytes, remainder_of(*limit, used.value_or(0)));
            }
            if (group.empty()) {
                break;
            }
        }
    }
    return bytes;
}

std::size_t available_memory() {
    const auto page = static_cast<std::size_t>(sysconf(_SC_PAGESIZE));
    std::size_t bytes = static_cast<std::size_t>(sysconf(_SC_PHYS_PAGES)) * page;
    if (const auto kibibytes = number_in_file("/proc/meminfo", "MemAvailable:")) {
        bytes = *kibibytes * 1024;
    }
    bytes = std::min(bytes, cgroup_memory("/"));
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
