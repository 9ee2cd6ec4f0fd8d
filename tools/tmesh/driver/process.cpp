#include "driver/process.hpp"

#include <gmp.h>
#include <unistd.h>

#include <flint/flint.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <new>
#include <stdexcept>
#include <utility>

#include "command.hpp"

namespace tmesh::cli {
namespace {

/// The library may fork workers. They inherit the handlers, but own neither the files nor the terminal.
pid_t guarded_process = 0;
std::atomic<int> received_signal{0};
std::atomic<bool> progress_shown{false};
/// --output, and one side file at a time.
std::array<std::atomic<const char*>, 2> temporary_paths{};
std::terminate_handler default_terminate = nullptr;

void write_raw_error(std::string_view text) {
    while (!text.empty()) {
        const ssize_t written = ::write(STDERR_FILENO, text.data(), text.size());
        if (written < 0 && errno != EINTR) {
            return;
        }
        text.remove_prefix(written < 0 ? 0 : static_cast<std::size_t>(written));
    }
}

void take_leave(std::string_view message) {
    static std::atomic<bool> said{false};
    if (getpid() != guarded_process) {
        return;
    }
    for (const std::atomic<const char*>& slot : temporary_paths) {
        if (const char* const path = slot.load()) {
            unlink(path);
        }
    }
    if (!said.exchange(true)) {
        write_error(message);
    }
}

void die_of_signal(int number) {
    take_leave(number == SIGINT ? "tmesh: interrupted\n" : "");
    std::signal(number, SIG_DFL);
    std::raise(number);
}

void on_stop_signal(int number) {
    if (getpid() != guarded_process || received_signal.exchange(number) != 0) {
        die_of_signal(number);
        return;
    }
    // One call of GMP or FLINT can run for long without a checkpoint.
    std::signal(SIGALRM, [](int) { die_of_signal(received_signal); });
    alarm(1);
}

/// Unless it is ignored, as under nohup.
void catch_signal(int number, void (*handler)(int)) {
    if (std::signal(number, handler) == SIG_IGN) {
        std::signal(number, SIG_IGN);
    }
}

/// GMP and FLINT cannot recover from a failed allocation, and an exception would corrupt their numbers.
[[noreturn]] void die_out_of_memory() {
    take_leave("tmesh: out of memory\n");
    _exit(static_cast<int>(ExitStatus::undecided));
}

void* allocated_or_die(void* block, bool wanted) {
    if (block == nullptr && wanted) {
        die_out_of_memory();
    }
    return block;
}

void* checked_malloc(std::size_t size) {
    return allocated_or_die(std::malloc(size), size != 0);
}

void* checked_calloc(std::size_t count, std::size_t size) {
    return allocated_or_die(std::calloc(count, size), count != 0 && size != 0);
}

void* checked_realloc(void* block, std::size_t size) {
    return allocated_or_die(std::realloc(block, size), size != 0);
}

[[noreturn]] void on_terminate() {
    try {
        if (const std::exception_ptr pending = std::current_exception()) {
            std::rethrow_exception(pending);
        }
    } catch (const std::exception& error) {
        if (is_out_of_memory(error)) {
            die_out_of_memory();
        }
    }
    take_leave("");
    default_terminate();
    std::abort();
}

}  // namespace

void guard_process() {
    guarded_process = getpid();
    for (const int number : {SIGINT, SIGTERM, SIGHUP}) {
        catch_signal(number, on_stop_signal);
    }
    catch_signal(SIGPIPE, die_of_signal);
    // A write past `ulimit -f` then fails like any other.
    std::signal(SIGXFSZ, SIG_IGN);
    mp_set_memory_functions(
        checked_malloc,
        [](void* block, std::size_t, std::size_t size) { return checked_realloc(block, size); }, nullptr);
    __flint_set_memory_functions(checked_malloc, checked_calloc, checked_realloc, std::free);
    default_terminate = std::set_terminate(on_terminate);
}

bool interrupted() {
    return received_signal.load(std::memory_order_relaxed) != 0;
}

void end_if_interrupted() {
    if (interrupted()) {
        die_of_signal(received_signal);
    }
}

bool is_out_of_memory(const std::exception& error) {
    // oneTBB has no exception type for a thread that it could not start.
    return dynamic_cast<const std::bad_alloc*>(&error) != nullptr ||
           std::string_view(error.what()).starts_with("pthread_create");
}

void write_error(std::string_view text) {
    if (progress_shown.exchange(false)) {
        write_raw_error("\r\033[K");
    }
    write_raw_error(text);
}

void write_progress(std::string_view line) {
    progress_shown = true;
    write_raw_error("\r" + std::string(line) + "\033[K\r");
}

TemporaryPath::TemporaryPath(std::string path) : path_(std::move(path)) {
    for (std::atomic<const char*>& slot : temporary_paths) {
        if (const char* vacant = nullptr; slot.compare_exchange_strong(vacant, path_.c_str())) {
            slot_ = &slot;
            return;
        }
    }
    throw std::logic_error("too many temporary files");
}

TemporaryPath::~TemporaryPath() {
    unlink(path_.c_str());
    slot_->store(nullptr);
}

}  // namespace tmesh::cli
