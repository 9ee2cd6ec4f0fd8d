// One line on the terminal that says how a long run is getting on.
#pragma once

#include <atomic>
#include <condition_variable>
#include <cstddef>
#include <mutex>
#include <string>
#include <thread>

#include "tmesh/control.hpp"

namespace tmesh::cli {

/// Shows nothing unless standard error is a terminal, and nothing in a run's first half second.
class ProgressLine {
public:
    /// `tasks` is how many are expected, or zero when that is not known.
    explicit ProgressLine(std::size_t tasks);
    ProgressLine(const ProgressLine&) = delete;
    ProgressLine& operator=(const ProgressLine&) = delete;
    ~ProgressLine();

    [[nodiscard]] bool enabled() const { return ticker_.joinable(); }

    void report(const Progress& progress);
    void start_task() { ++started_; }
    void finish_task();

    /// Wipes the line, and keeps it away while the lock is held.
    [[nodiscard]] std::unique_lock<std::mutex> hide();

private:
    void tick();
    void draw(std::chrono::seconds elapsed) const;

    std::size_t tasks_;
    std::atomic<std::size_t> started_{0};
    std::atomic<std::size_t> finished_{0};
    std::mutex mutex_;
    std::condition_variable closed_;
    bool closing_ = false;
    std::string stage_;
    std::size_t done_ = 0;
    std::size_t total_ = 0;
    std::thread ticker_;
};

}  // namespace tmesh::cli
