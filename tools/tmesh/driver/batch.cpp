#include "driver/batch.hpp"

#include <oneapi/tbb/parallel_pipeline.h>
#include <oneapi/tbb/task_arena.h>

#include <algorithm>
#include <utility>

#include "driver/output_file.hpp"
#include "driver/process.hpp"
#include "driver/progress_line.hpp"
#include "driver/replies.hpp"
#include "driver/tasks.hpp"

namespace tmesh::cli {
namespace {

/// How far the other threads may run ahead of one slow task.
constexpr std::size_t waiting_tasks_per_thread = 64;

class Batch {
public:
    explicit Batch(const Subcommand& subcommand)
        : subcommand_(subcommand),
          output_(subcommand.settings().output.empty() ? "-" : subcommand.settings().output),
          tasks_(subcommand),
          progress_(tasks_.expected()) {
        control_.threads = static_cast<unsigned>(subcommand.settings().threads.value_or(0));
        control_.cancelled = interrupted;
        if (progress_.enabled()) {
            control_.on_progress = [this](const Progress& progress) { progress_.report(progress); };
        }
    }

    ExitStatus run() {
        std::optional<Task> task = tasks_.next();
        if (control_.threads == 1) {
            for (; task; task = tasks_.next()) {
                print(work(std::move(*task)));
            }
        } else if (control_.threads == 0) {
            run_in_parallel(std::move(task));
        } else {
            const int cores = tbb::this_task_arena::max_concurrency();
            tbb::task_arena(std::min(cores, static_cast<int>(control_.threads))).execute([&] {
                run_in_parallel(std::move(task));
            });
        }
        // A run without any answer leaves an older file as it was.
        if (answered_ && !interrupted()) {
            output_.commit();
        }
        return status_;
    }

private:
    void run_in_parallel(std::optional<Task> first) {
        // One small mesh is done before a thread has started.
        if (first && first->alone) {
            print(work(std::move(*first)));
            return;
        }
        const auto read = [&](tbb::flow_control& flow) {
            std::optional<Task> task = first ? std::exchange(first, std::nullopt) : tasks_.next();
            if (!task) {
                flow.stop();
                return Task{};
            }
            return std::move(*task);
        };
        // Isolated, or a thread that waits inside a task could take up the reading and block there.
        const auto answer = [&](Task task) {
            return tbb::this_task_arena::isolate([&] { return work(std::move(task)); });
        };
        const auto write = [&](const std::vector<Reply>& replies) { print(replies); };
        tbb::parallel_pipeline(
            waiting_tasks_per_thread * static_cast<std::size_t>(tbb::this_task_arena::max_concurrency()),
            tbb::make_filter<void, Task>(tbb::filter_mode::serial_in_order, read) &
                tbb::make_filter<Task, std::vector<Reply>>(tbb::filter_mode::parallel, answer) &
                tbb::make_filter<std::vector<Reply>, void>(tbb::filter_mode::serial_in_order, write));
    }

    std::vector<Reply> work(Task task) {
        progress_.start_task();
        std::vector<Reply> replies = replies_to(std::move(task), subcommand_, control_);
        progress_.finish_task();
        return replies;
    }

    void print(const std::vector<Reply>& replies) {
        const auto hidden = progress_.hide();
        for (const Reply& reply : replies) {
            // What an interrupted run has printed is a prefix of what the whole run prints.
            if (interrupted()) {
                return;
            }
            write_error(reply.messages);
            status_ = worse_of(status_, reply.status);
            if (reply.output) {
                output_.write(*reply.output);
                answered_ = true;
            }
            for (const SideFile& file : reply.files) {
                save(file);
            }
        }
    }

    void save(const SideFile& side_file) {
        try {
            OutputFile file(side_file.path);
            file.write(side_file.content);
            file.commit();
        } catch (const InputError&) {
            const Failure failure = current_failure(side_file.path);
            write_error(failure.message);
            status_ = worse_of(status_, failure.status);
        }
    }

    const Subcommand& subcommand_;
    OutputFile output_;
    TaskSource tasks_;
    ProgressLine progress_;
    Control control_;
    ExitStatus status_ = ExitStatus::answered;
    bool answered_ = false;
};

}  // namespace

ExitStatus run_batch(const Subcommand& subcommand) {
    return Batch(subcommand).run();
}

}  // namespace tmesh::cli
