#include "support/parallel.hpp"

#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/task_arena.h>
#include <pthread.h>

#include <atomic>

namespace tmesh {
namespace {

/// A forked child inherits oneTBB's locks and books, but not its threads. So once those have started, a child
/// works alone.
bool threads_are_lost() {
    static std::atomic<bool> lost{false};
    [[maybe_unused]] static const int registered = pthread_atfork(nullptr, nullptr, [] { lost = true; });
    return lost;
}

}  // namespace

void parallel_for(std::size_t count, const Control& control, const std::function<void(std::size_t)>& body) {
    if (count <= 1 || control.threads == 1 || threads_are_lost()) {
        for (std::size_t i = 0; i < count; ++i) {
            body(i);
        }
        return;
    }
    // An isolated context: were an enclosing loop's failure to cancel this one, it would return as if done.
    const auto run = [&] {
        tbb::task_group_context context(tbb::task_group_context::isolated);
        tbb::parallel_for(std::size_t{0}, count, body, context);
    };
    if (control.threads == 0 ||
        control.threads >= static_cast<unsigned>(tbb::this_task_arena::max_concurrency())) {
        run();
    } else {
        tbb::task_arena(static_cast<int>(control.threads)).execute(run);
    }
}

}  // namespace tmesh
