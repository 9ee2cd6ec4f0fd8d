// The library reports every failure by one of these exceptions, or by std::bad_alloc.
#pragma once

#include <cstddef>
#include <stdexcept>
#include <string>

namespace tmesh {

class Error : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// A line of an input file, counted from 1. Zero stands for none.
using SourceLine = std::size_t;

/// The input is wrong, or beyond a limit of tmesh/limits.hpp.
/// what() is `file:line: cause`, without the parts that are not known, and safe to print on a terminal.
class InputError : public Error {
public:
    explicit InputError(std::string cause, SourceLine line = 0, std::string file = {});

    [[nodiscard]] const std::string& cause() const noexcept { return cause_; }
    [[nodiscard]] SourceLine line() const noexcept { return line_; }
    [[nodiscard]] const std::string& file() const noexcept { return file_; }

    /// The same error with its file and line filled in, where it lacks them.
    [[nodiscard]] InputError located(const std::string& file, SourceLine line = 0) const;

private:
    std::string cause_;
    SourceLine line_;
    std::string file_;
};

/// The input is sound, but the answer needs more time or memory than there is.
class OutOfBudget : public Error {
public:
    using Error::Error;
};

/// Control::cancelled asked for a stop.
class Cancelled : public Error {
public:
    Cancelled() : Error("cancelled") {}
};

}  // namespace tmesh
