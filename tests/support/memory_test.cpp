#include "support/memory.hpp"

#include <doctest/doctest.h>
#include <unistd.h>

#include <fstream>
#include <limits>
#include <map>

namespace tmesh::test {
namespace {

std::size_t memory_in_system(const std::map<std::string, std::string>& files) {
    const std::filesystem::path root =
        std::filesystem::temp_directory_path() / ("tmesh-cgroup-" + std::to_string(getpid()));
    for (const auto& [name, text] : files) {
        std::filesystem::create_directories((root / name).parent_path());
        std::ofstream(root / name) << text;
    }
    const std::size_t bytes = cgroup_memory(root);
    std::filesystem::remove_all(root);
    return bytes;
}

TEST_CASE("the tightest control group above the process sets its memory") {
    CHECK(memory_in_system({{"proc/self/cgroup", "0::/slurm/job_7/step_0\n"},
                            {"sys/fs/cgroup/slurm/memory.max", "9000\n"},
                            {"sys/fs/cgroup/slurm/job_7/memory.max", "5000\n"},
                            {"sys/fs/cgroup/slurm/job_7/memory.stat", "anon 1000\nfile 3000\n"},
                            {"sys/fs/cgroup/slurm/job_7/step_0/memory.max", "max\n"},
                            {"sys/fs/cgroup/slurm/job_8/memory.max", "10\n"}}) == 4000);
    CHECK(memory_in_system({{"proc/self/cgroup", "5:cpu,cpuacct:/other\n4:memory:/job\n0::/\n"},
                            {"sys/fs/cgroup/memory/job/memory.limit_in_bytes", "700\n"},
                            {"sys/fs/cgroup/memory/job/memory.stat", "rss 1\ntotal_rss 200\n"},
                            {"sys/fs/cgroup/memory/other/memory.limit_in_bytes", "10\n"}}) == 500);
    // A container may see its own group as the top one, whatever its path says.
    CHECK(memory_in_system(
              {{"proc/self/cgroup", "0::/docker/abc\n"}, {"sys/fs/cgroup/memory.max", "300\n"}}) == 300);
    CHECK(memory_in_system({}) == std::numeric_limits<std::size_t>::max());
}

}  // namespace
}  // namespace tmesh::test
