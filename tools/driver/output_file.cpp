#include "driver/output_file.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <system_error>
#include <utility>

#include "tmesh/error.hpp"

namespace tmesh::cli {
namespace {

/// Where the symbolic links from `path` lead. Nothing for a device or a pipe, nor for a name of an open
/// descriptor, such as /dev/stdout: the file behind that belongs to whoever opened it.
std::optional<std::filesystem::path> replaceable_file(std::filesystem::path path) {
    namespace fs = std::filesystem;
    constexpr int most_links = 40;
    std::error_code ignored;
    for (int links = 0; links < most_links; ++links) {
        const fs::path folder = fs::canonical(fs::absolute(path, ignored).parent_path(), ignored);
        if (folder.native().starts_with("/proc/") || folder == "/dev/fd") {
            break;
        }
        const fs::file_status status = fs::symlink_status(path, ignored);
        if (!fs::is_symlink(status)) {
            return fs::exists(status) && !fs::is_regular_file(status) ? std::nullopt : std::optional(path);
        }
        path = folder / fs::read_symlink(path, ignored);
    }
    return std::nullopt;
}

/// Read once, before main() and its threads: the only way to read the mask is to set it.
const mode_t new_file_mode = []() noexcept {
    const mode_t mask = umask(0);
    umask(mask);
    return static_cast<mode_t>(0666U & ~mask);
}();

}  // namespace

OutputFile::OutputFile(const std::string& path) : name_(path == "-" ? "standard output" : path) {
    if (path == "-") {
        descriptor_ = fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
    } else if (auto target = replaceable_file(path)) {
        target_ = std::move(*target);
        open_beside_target();
    } else {
        descriptor_ = open(path.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC);
    }
    if (descriptor_ < 0) {
        fail();
    }
}

OutputFile::~OutputFile() {
    if (descriptor_ >= 0) {
        close(descriptor_);
    }
}

void OutputFile::open_beside_target() {
    struct stat old {};
    const bool exists = stat(target_.c_str(), &old) == 0;
    if (exists ? access(target_.c_str(), W_OK) != 0 : errno != ENOENT) {
        fail();
    }
    std::string pattern = (target_.parent_path() / ".tmesh-XXXXXX").string();
    descriptor_ = mkostemp(pattern.data(), O_CLOEXEC);
    if (descriptor_ >= 0) {
        temporary_.emplace(std::move(pattern));
        fchmod(descriptor_, exists ? old.st_mode & 0777U : new_file_mode);
    }
}

void OutputFile::write(std::string_view bytes) {
    while (!bytes.empty()) {
        const ssize_t written = ::write(descriptor_, bytes.data(), bytes.size());
        if (written >= 0) {
            bytes.remove_prefix(static_cast<std::size_t>(written));
        } else if (errno == EAGAIN) {
            pollfd request{descriptor_, POLLOUT, 0};
            poll(&request, 1, -1);
        } else if (errno != EINTR) {
            fail();
        }
    }
}

void OutputFile::commit() {
    if (close(std::exchange(descriptor_, -1)) != 0 ||
        (temporary_ && rename(temporary_->c_str(), target_.c_str()) != 0)) {
        fail();
    }
}

void OutputFile::fail() const {
    throw InputError("cannot write: " + std::generic_category().message(errno), 0, name_);
}

}  // namespace tmesh::cli
