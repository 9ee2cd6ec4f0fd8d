// Cuts a file, or standard input, into the pieces that are parsed one at a time.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "tmesh/error.hpp"
#include "tmesh/index.hpp"

namespace tmesh::cli {

/// A whole file, or one line of a stream of JSON meshes.
struct InputPiece {
    std::string bytes;
    /// Zero for a whole file.
    SourceLine line = 0;
    /// How many pieces came before it.
    Count earlier = 0;
    /// Whether it is the file's one piece.
    bool only = true;
};

/// Throws InputError when the file cannot be read, and Cancelled on an interruption.
class InputFile {
public:
    /// "-" is standard input.
    explicit InputFile(std::string path);
    InputFile(const InputFile&) = delete;
    InputFile& operator=(const InputFile&) = delete;
    ~InputFile();

    /// A line of a stream is returned as soon as it has arrived.
    std::optional<InputPiece> next();

private:
    /// For a file beyond the limit: throws, having read only its start, unless it is a stream.
    void require_stream(std::size_t size);
    /// Appends to the buffer what comes within the time; false if nothing came, not even the end.
    bool receive(int milliseconds);
    /// The line that starts at `position`, which moves past it. Valid until more is received.
    std::optional<std::string_view> line_at(std::size_t& position);
    std::optional<std::string_view> filled_line_at(std::size_t& position);
    bool holds_json_lines();
    bool ends_soon();
    [[noreturn]] void fail() const;

    std::string path_;
    int descriptor_;
    std::string buffer_;
    std::size_t consumed_ = 0;
    SourceLine lines_ = 0;
    Count pieces_ = 0;
    bool ended_ = false;
};

}  // namespace tmesh::cli
