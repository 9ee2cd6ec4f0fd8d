#include "driver/progress_line.hpp"

#include <fmt/format.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <cstdlib>

#include "driver/process.hpp"

namespace tmesh::cli {

ProgressLine::ProgressLine(std::size_t tasks) : tasks_(tasks) {
    const char* const terminal = std::getenv("TERM");
    if (isatty(STDERR_FILENO) != 0 && (terminal == nullptr || std::string_view(terminal) != "dumb")) {
        ticker_ = std::thread([this] { tick(); });
    }
}

ProgressLine::~ProgressLine() {
    if (enabled()) {
        {
            const auto lock = hide();
            closing_ = true;
        }
        closed_.notify_one();
        ticker_.join();
    }
}

void ProgressLine::report(const Progress& progress) {
    // The work never waits for the terminal: another report follows soon.
    if (const std::unique_lock lock(mutex_, std::try_to_lock); lock) {
        stage_ = progress.stage;
        done_ = progress.done;
        total_ = progress.total;
    }
}

void ProgressLine::finish_task() {
    ++finished_;
    report({});
}

std::unique_lock<std::mutex> ProgressLine::hide() {
    std::unique_lock lock(mutex_);
    write_error("");
    return lock;
}

void ProgressLine::tick() {
    using namespace std::chrono_literals;
    const auto start = Control::Clock::now();
    std::unique_lock lock(mutex_);
    for (auto pause = 500ms; !closed_.wait_for(lock, pause, [this] { return closing_; }); pause = 200ms) {
        // Not while someone types the input, nor from the background.
        const pid_t foreground = tcgetpgrp(STDERR_FILENO);
        if (started_ > finished_ && (foreground < 0 || foreground == getpgrp())) {
            draw(std::chrono::floor<std::chrono::seconds>(Control::Clock::now() - start));
        }
    }
}

void ProgressLine::draw(std::chrono::seconds elapsed) const {
    std::string line = fmt::format("[{} s]", elapsed.count());
    if (const std::size_t finished = finished_; tasks_ > 1 && finished < tasks_) {
        line += fmt::format(" {} of {} done;", finished, tasks_);
    } else if (finished > 0) {
        line += fmt::format(" {} done;", finished);
    }
    line += " " + (stage_.empty() ? "working" : stage_);
    if (total_ > 0) {
        line += fmt::format(" {}/{}", done_, total_);
    } else if (done_ > 0) {
        line += fmt::format(" {}", done_);
    }
    winsize window{};
    const bool sized = ioctl(STDERR_FILENO, TIOCGWINSZ, &window) == 0 && window.ws_col > 0;
    write_progress(line.substr(0, (sized ? window.ws_col : 80U) - 1U));
}

}  // namespace tmesh::cli
