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

/// Where the symbolic links from a path lead.
struct Destination {
    std::filesystem::path path;
    /// Set for a name such as /dev/stdout. The file behind it belongs to whoever opened it.
    std::optional<int> descriptor{};
    /// Whether it is a regular file, or nothing yet.
    bool replaceable = false;
};

Destination destination_of(std::filesystem::path path) {
    namespace fs = std::filesystem;
    if (path == "-") {
        return {path, STDOUT_FILENO};
    }
    constexpr int most_links = 40;
    std::error_code ignored;
    const fs::path own_descriptors = fs::canonical("/dev/fd", ignored);
    for (int links = 0; links < most_links; ++links) {
        const fs::path folder = fs::canonical(fs::absolute(path, ignored).parent_path(), ignored);
        const fs::file_status status = fs::symlink_status(path, ignored);
        if (folder == own_descriptors && fs::exists(status) && !fs::is_directory(status)) {
            return {path, std::stoi(path.filename())};
        }
        if (!fs::is_symlink(status)) {
            return {path, std::nullopt, !fs::exists(status) || fs::is_regular_file(status)};
        }
        path = folder / fs::read_symlink(path, ignored);
    }
    return {path};
}

/// Read once, before main() and its threads: the only way to read the mask is to set it.
const mode_t new_file_mode = []() noexcept {
    const mode_t mask = umask(0);
    umask(mask);
    return static_cast<mode_t>(0666U & ~mask);
}();

}  // namespace

OutputFile::OutputFile(const std::string& path) : name_(path == "-" ? "standard output" : path) {
    const Destination destination = destination_of(path);
    target_ = destination.path;
    if (destination.descriptor) {
        descriptor_ = fcntl(*destination.descriptor, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
    } else if (destination.replaceable) {
        open_beside_target();
    } else {
        descriptor_ = open(path.c_str(), O_WRONLY | O_CLOEXEC);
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
