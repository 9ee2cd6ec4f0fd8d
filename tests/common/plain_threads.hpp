// Stands in for oneTBB's headers in a ThreadSanitizer build. The sanitizer cannot see how the installed
// libtbb orders its tasks, and would report each as a race; here the same calls run on plain threads.
#pragma once

#include <atomic>
#include <condition_variable>
#include <cstddef>
#include <exception>
#include <functional>
#include <mutex>
#include <thread>
#include <utility>

namespace tbb {

/// Runs `work` here, and on a second thread unless many are running. Throws what either threw.
inline void run_twice_at_once(const std::function<void()>& work) {
    // Relaxed, so that the count orders nothing and hides no race.
    static std::atomic<int> helpers{0};
    constexpr int most_helpers = 4;
    const auto attempt = [&](std::exception_ptr& failure) {
        try {
            work();
        } catch (...) {
            failure = std::current_exception();
        }
    };
    std::exception_ptr here;
    std::exception_ptr there;
    {
        std::jthread helper;
        if (helpers.fetch_add(1, std::memory_order_relaxed) < most_helpers) {
            helper = std::jthread([&] { attempt(there); });
        }
        attempt(here);
    }
    helpers.fetch_sub(1, std::memory_order_relaxed);
    if (here || there) {
        std::rethrow_exception(here ? here : there);
    }
}

struct task_group_context {
    enum Kind { isolated };
    explicit task_group_context(Kind /*kind*/) {}
};

template <class Body>
void parallel_for(std::size_t first, std::size_t last, const Body& body) {
    std::atomic<std::size_t> next{first};
    run_twice_at_once([&] {
        for (std::size_t i = 0; (i = next.fetch_add(1, std::memory_order_relaxed)) < last;) {
            body(i);
        }
    });
}

template <class Body>
void parallel_for(std::size_t first, std::size_t last, const Body& body, task_group_context& /*context*/) {
    parallel_for(first, last, body);
}

namespace this_task_arena {

inline int max_concurrency() {
    return 2;
}

template <class Work>
auto isolate(const Work& work) {
    return work();
}

}  // namespace this_task_arena

struct task_arena {
    explicit task_arena(int /*threads*/) {}

    template <class Work>
    void execute(const Work& work) {
        work();
    }
};

enum class filter_mode { parallel, serial_in_order };

struct flow_control {
    bool stopped = false;
    void stop() { stopped = true; }
};

template <class Stage>
struct Filter {
    Stage stage;

    template <class Next>
    auto operator&(Filter<Next> next) const {
        return Filter<std::pair<Stage, Next>>{{stage, next.stage}};
    }
};

template <class In, class Out, class Stage>
Filter<Stage> make_filter(filter_mode /*mode*/, Stage stage) {
    return {stage};
}

/// Of three stages: serial, parallel, serial.
template <class Stages>
void parallel_pipeline(std::size_t /*tokens*/, const Filter<Stages>& filters) {
    std::mutex reading;
    std::mutex writing;
    std::condition_variable turn;
    flow_control flow;
    std::size_t read = 0;
    std::size_t written = 0;
    std::atomic<bool> failed{false};
    const auto pass_one_item = [&] {
        std::unique_lock reader(reading);
        if (flow.stopped) {
            return false;
        }
        auto item = filters.stage.first.first(flow);
        if (flow.stopped) {
            return false;
        }
        const std::size_t number = read++;
        reader.unlock();
        const auto result = filters.stage.first.second(std::move(item));
        std::unique_lock writer(writing);
        turn.wait(writer, [&] { return written == number || failed; });
        if (!failed) {
            filters.stage.second(result);
        }
        ++written;
        turn.notify_all();
        return !failed;
    };
    run_twice_at_once([&] {
        try {
            while (pass_one_item()) {
            }
        } catch (...) {
            const std::lock_guard writer(writing);
            failed = true;
            turn.notify_all();
            throw;
        }
    });
}

}  // namespace tbb
