// Writes a file whole or not at all.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

#include "driver/process.hpp"

namespace tmesh::cli {

/// A regular file is written beside its place, and moved there by commit(). Devices, pipes and standard
/// output ("-") are written at once. Every failure is an InputError that names the file.
class OutputFile {
public:
    explicit OutputFile(const std::string& path);
    OutputFile(const OutputFile&) = delete;
    OutputFile& operator=(const OutputFile&) = delete;
    ~OutputFile();

    void write(std::string_view bytes);
    void commit();

private:
    void open_beside_target();
    [[noreturn]] void fail() const;

    std::string name_;
    std::filesystem::path target_;
    std::optional<TemporaryPath> temporary_;
    int descriptor_ = -1;
};

}  // namespace tmesh::cli
