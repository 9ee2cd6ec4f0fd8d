// The units of a run, in the order of their answers.
#pragma once

#include <cstddef>
#include <optional>
#include <string>

#include "driver/failure.hpp"
#include "driver/input_file.hpp"
#include "driver/subcommand.hpp"

namespace tmesh::cli {

/// A piece of a file, or the number of a patch to generate.
struct Task {
    std::string file;
    InputPiece piece{};
    /// Whether the run has no other task.
    bool alone = false;
    /// Set when the file could not be read.
    std::optional<Failure> failure{};
};

class TaskSource {
public:
    explicit TaskSource(const Subcommand& subcommand);

    /// How many files there are, or patches to generate. A stream makes more tasks than this.
    [[nodiscard]] std::size_t expected() const;

    /// Nothing at the end, and after an interruption.
    std::optional<Task> next();

private:
    /// Nothing at the file's end.
    std::optional<Task> next_of_file(const std::string& file);

    const Settings& settings_;
    const Generator* generator_;
    std::size_t finished_ = 0;
    std::optional<InputFile> input_;
    Count pieces_ = 0;
};

/// The error for a --patch beyond the end of a file.
InputError missing_patch(Count wanted, Count present);

}  // namespace tmesh::cli
