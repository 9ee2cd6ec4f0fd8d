#include "driver/input_file.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <system_error>
#include <utility>

#include "driver/process.hpp"
#include "tmesh/read.hpp"

namespace tmesh::cli {
namespace {

constexpr std::size_t block_bytes = std::size_t{1} << 16;
constexpr std::string_view blank_bytes = " \t\r\n";
/// How long a read waits before it looks for an interruption.
constexpr int read_slice_milliseconds = 100;

std::string_view without_blanks(std::string_view line) {
    line.remove_prefix(std::min(line.size(), line.find_first_not_of(blank_bytes)));
    return line.substr(0, line.find_last_not_of(blank_bytes) + 1);
}

/// Whether the line opens a JSON object with a key, and closes it. The reader checks the rest.
bool is_json_record(std::string_view line) {
    if (!line.starts_with('{') || !without_blanks(line.substr(1)).starts_with('"')) {
        return false;
    }
    std::size_t depth = 0;
    bool quoted = false;
    for (std::size_t i = 0; i < line.size(); ++i) {
        if (quoted && line[i] == '\\') {
            ++i;
        } else if (line[i] == '"') {
            quoted = !quoted;
        } else if (!quoted && line[i] == '{') {
            ++depth;
        } else if (!quoted && line[i] == '}' && --depth == 0) {
            return i + 1 == line.size();
        }
    }
    return false;
}

}  // namespace

InputFile::InputFile(std::string path)
    : path_(std::move(path)),
      descriptor_(path_ == "-" ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, STDERR_FILENO + 1)
                               : open(path_.c_str(), O_RDONLY | O_CLOEXEC)) {
    if (descriptor_ < 0) {
        fail();
    }
}

InputFile::~InputFile() {
    close(descriptor_);
}

std::optional<InputPiece> InputFile::next() {
    struct stat file {};
    const bool has_size = pieces_ == 0 && fstat(descriptor_, &file) == 0 && S_ISREG(file.st_mode);
    const auto size = static_cast<std::size_t>(has_size ? file.st_size : 0);
    if (size > read_limits::bytes) {
        require_stream(size);
    }
    if (pieces_ == 0 && !holds_json_lines()) {
        buffer_.reserve(size);
        while (!ended_) {
            receive(read_slice_milliseconds);
        }
        ++pieces_;
        return InputPiece{std::exchange(buffer_, {})};
    }
    if (consumed_ > buffer_.size() / 2) {
        buffer_.erase(0, std::exchange(consumed_, 0));
    }
    while (const auto line = line_at(consumed_)) {
        ++lines_;
        if (!without_blanks(*line).empty()) {
            InputPiece piece{std::string(*line), lines_, pieces_++};
            piece.only = piece.earlier == 0 && ends_soon();
            return piece;
        }
    }
    return std::nullopt;
}

void InputFile::require_stream(std::size_t size) {
    // Only a stream may be so large. Its first line shows that, unless it is longer than this.
    constexpr std::size_t most_peeked = std::size_t{1} << 26;
    do {
        receive(read_slice_milliseconds);
    } while (!ended_ && buffer_.size() < most_peeked &&
             buffer_.find('\n', buffer_.size() - std::min(buffer_.size(), block_bytes)) ==
                 std::string::npos &&
             without_blanks(buffer_).starts_with('{'));
    const bool had_ended = std::exchange(ended_, true);
    if (!holds_json_lines()) {
        throw InputError(fmt::format("the file has {} bytes, and the limit is 2 GiB", size), 0, path_);
    }
    ended_ = had_ended;
}

bool InputFile::receive(int milliseconds) {
    if (interrupted()) {
        throw Cancelled();
    }
    if (pollfd request{descriptor_, POLLIN, 0}; poll(&request, 1, milliseconds) <= 0) {
        return false;
    }
    std::array<char, block_bytes> block;
    const ssize_t size = read(descriptor_, block.data(), block.size());
    if (size < 0) {
        if (errno != EINTR && errno != EAGAIN) {
            fail();
        }
        return false;
    }
    if (buffer_.size() - consumed_ + static_cast<std::size_t>(size) > read_limits::bytes) {
        throw InputError("the input is longer than the limit of 2 GiB", 0, path_);
    }
    buffer_.append(block.data(), static_cast<std::size_t>(size));
    ended_ = size == 0;
    return true;
}

std::optional<std::string_view> InputFile::line_at(std::size_t& position) {
    std::size_t end = buffer_.find('\n', position);
    while (end == std::string::npos && !ended_) {
        const std::size_t searched = buffer_.size();
        receive(read_slice_milliseconds);
        end = buffer_.find('\n', searched);
    }
    if (position == buffer_.size()) {
        return std::nullopt;
    }
    const std::size_t start = std::exchange(position, end == std::string::npos ? buffer_.size() : end + 1);
    return std::string_view(buffer_).substr(start, position - start);
}

std::optional<std::string_view> InputFile::filled_line_at(std::size_t& position) {
    while (const auto line = line_at(position)) {
        if (const std::string_view filled = without_blanks(*line); !filled.empty()) {
            return filled;
        }
    }
    return std::nullopt;
}

bool InputFile::holds_json_lines() {
    // The first lines of a stream may be its bad ones. In a JSON text of several lines, a line that is one
    // object follows an opening bracket or a colon, or a comma after an object.
    constexpr int lines_to_try = 8;
    std::size_t position = 0;
    for (int tried = 0; tried < lines_to_try; ++tried) {
        const auto line = filled_line_at(position);
        if (!line || line->ends_with("},") || *line == "{") {
            return false;
        }
        if (is_json_record(*line)) {
            return true;
        }
        if (line->starts_with('[') || line->ends_with('[') || line->ends_with(':')) {
            return false;
        }
    }
    return false;
}

bool InputFile::ends_soon() {
    // A writer that keeps the stream open may be waiting for the answer.
    constexpr int patience_milliseconds = 250;
    while (buffer_.find_first_not_of(blank_bytes, consumed_) == std::string::npos) {
        if (ended_ || !receive(patience_milliseconds)) {
            return ended_;
        }
    }
    return false;
}

void InputFile::fail() const {
    throw InputError("cannot read: " + std::generic_category().message(errno), 0, path_);
}

}  // namespace tmesh::cli
