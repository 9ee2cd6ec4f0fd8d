#include "support/isolation.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <chrono>
#include <csignal>
#include <cstdint>
#include <cstring>
#include <fstream>
#include <optional>
#include <string_view>
#include <system_error>

#ifdef __linux__
#include <sys/prctl.h>
#include <sys/syscall.h>
#endif

#include "support/memory.hpp"
#include "tmesh/error.hpp"

namespace tmesh {
namespace {

/// A frame on the pipe is a header and that many bytes.
enum class FrameKind : std::uint64_t { message, progress, failed, finished };

struct FrameHeader {
    FrameKind kind;
    std::uint64_t size;
    std::uint64_t done;
    std::uint64_t total;
};

constexpr std::chrono::milliseconds watch_interval{20};
constexpr int child_pipe = 3;

void write_to_parent(std::string_view bytes) {
    while (!bytes.empty()) {
        const ssize_t written = write(child_pipe, bytes.data(), bytes.size());
        if (written < 0 && errno != EINTR) {
            _exit(1);
        }
        bytes.remove_prefix(static_cast<std::size_t>(std::max<ssize_t>(written, 0)));
    }
}

std::string frame(FrameKind kind, std::string_view text = {}, const Progress& progress = {}) {
    const FrameHeader header{kind, text.size(), progress.done, progress.total};
    return std::string(reinterpret_cast<const char*>(&header), sizeof header).append(text);
}

void close_files_from(int first) {
#ifdef SYS_close_range
    if (syscall(SYS_close_range, first, ~0U, 0) == 0) {
        return;
    }
#endif
    // The limit on open files can be a billion.
    constexpr long usual_files = 4096;
    for (long file = std::min(sysconf(_SC_OPEN_MAX), usual_files); file-- > first;) {
        close(static_cast<int>(file));
    }
}

/// A program that the caller starts later does not inherit its ends.
bool open_pipe(std::array<int, 2>& ends) {
#ifdef __APPLE__
    return pipe(ends.data()) == 0 && fcntl(ends[0], F_SETFD, FD_CLOEXEC) == 0 &&
           fcntl(ends[1], F_SETFD, FD_CLOEXEC) == 0;
#else
    return pipe2(ends.data(), O_CLOEXEC) == 0;
#endif
}

/// Cuts the child off from the caller's files and signal handlers, and from memory beyond `address_space`.
void detach_child(int pipe, pid_t parent, rlim_t address_space) {
#ifdef __linux__
    prctl(PR_SET_PDEATHSIG, SIGKILL);
#endif
    if (getppid() != parent || dup2(pipe, child_pipe) < 0) {
        _exit(1);
    }
    for (int file = 0; file < child_pipe; ++file) {
        close(file);
        open("/dev/null", O_RDWR);
    }
    close_files_from(child_pipe + 1);
    for (const int fault : {SIGABRT, SIGBUS, SIGFPE, SIGILL, SIGSEGV, SIGTERM, SIGHUP}) {
        std::signal(fault, SIG_DFL);
    }
    // Ctrl-C reaches the whole process group, and it is for the caller to act on.
    std::signal(SIGINT, SIG_IGN);
    const rlimit no_core{0, 0};
    setrlimit(RLIMIT_CORE, &no_core);
    if (rlimit limit{}; getrlimit(RLIMIT_AS, &limit) == 0) {
        limit.rlim_cur = std::min(limit.rlim_cur, address_space);
        setrlimit(RLIMIT_AS, &limit);
    }
}

/// Being noexcept, it never unwinds into the caller's frames.
[[noreturn]] void run_in_child(const IsolatedTasks& tasks, std::size_t first) noexcept {
    Control control;
    control.threads = 1;
    control.on_progress = [last = Control::Clock::time_point{}](const Progress& progress) mutable {
        if (const auto now = Control::Clock::now(); now > last + watch_interval) {
            last = now;
            write_to_parent(frame(FrameKind::progress, progress.stage, progress));
        }
    };
    const SendMessage send = [](std::string_view bytes) {
        write_to_parent(frame(FrameKind::message, bytes));
    };
    try {
        for (std::size_t task = first; task < tasks.count; ++task) {
            try {
                tasks.run(task, control, send);
            } catch (const std::bad_alloc&) {
                write_to_parent(frame(FrameKind::failed, "out of memory"));
            } catch (const std::exception& error) {
                write_to_parent(frame(FrameKind::failed, error.what()));
            }
            write_to_parent(frame(FrameKind::finished));
        }
    } catch (...) {
        _exit(1);
    }
    _exit(0);
}

rlim_t child_address_space() {
    std::size_t pages = 0;
    if (!(std::ifstream("/proc/self/statm") >> pages)) {
        return RLIM_INFINITY;
    }
    return pages * static_cast<std::size_t>(sysconf(_SC_PAGESIZE)) +
           std::min(isolated_memory_limit, available_memory() / 2);
}

class ChildProcess {
public:
    ChildProcess(const IsolatedTasks& tasks, std::size_t first) {
        const rlim_t address_space = child_address_space();
        const pid_t parent = getpid();
        std::array<int, 2> ends{-1, -1};
        pid_ = open_pipe(ends) ? fork() : -1;
        if (pid_ == 0) {
            detach_child(ends[1], parent, address_space);
            run_in_child(tasks, first);
        }
        const std::error_code error(errno, std::generic_category());
        close(ends[1]);
        pipe_ = ends[0];
        if (pid_ < 0) {
            close(pipe_);
            throw OutOfBudget("cannot start a process for the symbolic work: " + error.message());
        }
    }
    ChildProcess(const ChildProcess&) = delete;
    ChildProcess& operator=(const ChildProcess&) = delete;

    ~ChildProcess() {
        if (!has_exited()) {
            kill(pid_, SIGKILL);
            while (waitpid(pid_, nullptr, 0) < 0 && errno == EINTR) {
            }
        }
        close(pipe_);
    }

    /// Waits briefly and appends what has arrived. False once nothing more can come.
    bool read_into(std::string& bytes) {
        // A process that another thread forked may hold the pipe open, so its end is not the only sign.
        const bool exited = has_exited();
        pollfd watched{pipe_, POLLIN, 0};
        const int ready = poll(&watched, 1, exited ? 0 : static_cast<int>(watch_interval.count()));
        if (ready <= 0) {
            return ready < 0 || !exited;
        }
        std::array<char, 1 << 16> buffer;
        const ssize_t size = read(pipe_, buffer.data(), buffer.size());
        bytes.append(buffer.data(), static_cast<std::size_t>(std::max<ssize_t>(size, 0)));
        return size > 0 || (size < 0 && errno == EINTR);
    }

private:
    bool has_exited() {
        exited_ = exited_ || waitpid(pid_, nullptr, WNOHANG) != 0;
        return exited_;
    }

    pid_t pid_ = -1;
    int pipe_ = -1;
    bool exited_ = false;
};

/// Hands on the frames of one child, and counts its tasks.
class FrameReader {
public:
    FrameReader(const IsolatedTasks& tasks, const Control& control, std::size_t& task)
        : tasks_(tasks), control_(control), task_(task) {}

    /// Takes the whole frames from the front of `bytes`.
    void consume(std::string& bytes) {
        std::string_view rest = bytes;
        for (FrameHeader header{}; task_ < tasks_.count && rest.size() >= sizeof header;) {
            std::memcpy(&header, rest.data(), sizeof header);
            if (rest.size() - sizeof header < header.size) {
                break;
            }
            handle(header, rest.substr(sizeof header, header.size));
            rest.remove_prefix(sizeof header + header.size);
        }
        bytes.erase(0, bytes.size() - rest.size());
    }

private:
    void handle(const FrameHeader& header, std::string_view text) {
        if (header.kind == FrameKind::message) {
            task_ = tasks_.receive(task_, text) ? task_ : tasks_.count;
        } else if (header.kind == FrameKind::failed) {
            tasks_.fail(task_, std::string(text));
        } else if (header.kind == FrameKind::finished) {
            ++task_;
        } else if (control_.on_progress) {
            control_.on_progress({text, header.done, header.total});
        }
    }

    const IsolatedTasks& tasks_;
    const Control& control_;
    std::size_t& task_;
};

}  // namespace

bool run_isolated(const IsolatedTasks& tasks, const Control& control) {
    for (std::size_t task = 0; task < tasks.count;) {
        std::optional<ChildProcess> child;
        try {
            child.emplace(tasks, task);
        } catch (const OutOfBudget& error) {
            while (task < tasks.count) {
                tasks.fail(task++, error.what());
            }
            break;
        }
        FrameReader reader(tasks, control, task);
        std::string bytes;
        for (bool open = true; open && task < tasks.count;) {
            if (control.cancelled && control.cancelled()) {
                throw Cancelled();
            }
            if (control.expired()) {
                return false;
            }
            open = child->read_into(bytes);
            reader.consume(bytes);
        }
        if (task < tasks.count) {
            tasks.fail(task++, "the symbolic work ran out of memory or aborted");
        }
    }
    return true;
}

}  // namespace tmesh
