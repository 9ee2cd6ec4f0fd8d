// How the process ends early: on a signal, or when memory runs out where no exception can be thrown.
// Either way it leaves no temporary file and no progress line.
#pragma once

#include <atomic>
#include <exception>
#include <string>
#include <string_view>

namespace tmesh::cli {

/// Installs the handlers. Call it first.
void guard_process();

/// Whether SIGINT, SIGTERM or SIGHUP has come. The process then has a second to stop by itself.
bool interrupted();

/// Dies of the signal that came, if any, so that a calling shell stops too.
void end_if_interrupted();

/// Whether an allocation failed, be it of a thread's stack.
bool is_out_of_memory(const std::exception& error);

/// Writes to standard error in place of the progress line. Safe in a signal handler.
void write_error(std::string_view text);

/// Shows a line on the terminal until the next write_error().
void write_progress(std::string_view line);

/// Removes the file at `path`, if it is still there, when this object or the process ends.
class TemporaryPath {
public:
    explicit TemporaryPath(std::string path);
    TemporaryPath(const TemporaryPath&) = delete;
    TemporaryPath& operator=(const TemporaryPath&) = delete;
    ~TemporaryPath();

    [[nodiscard]] const char* c_str() const { return path_.c_str(); }

private:
    std::string path_;
    std::atomic<const char*>* slot_ = nullptr;
};

}  // namespace tmesh::cli
