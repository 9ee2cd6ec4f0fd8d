// What a subcommand is. The driver reads the files, runs the jobs and prints; a subcommand only answers.
#pragma once

#include <chrono>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "tmesh/control.hpp"
#include "tmesh/names.hpp"
#include "tmesh/read.hpp"
#include "tmesh/report.hpp"

namespace tmesh::cli {

enum class ExitStatus { answered = 0, negative = 1, bad_input = 2, undecided = 3 };

/// Binds a subcommand's own options to its members. It hides CLI11, which is slow to compile.
/// `name` is as typed, such as "--method"; `value_name` is what the help shows after it.
class Options {
public:
    virtual ~Options() = default;

    virtual void flag(const std::string& name, bool& target, const std::string& help) = 0;
    virtual void text(const std::string& name, const std::string& value_name,
                      std::optional<std::string>& target, const std::string& help) = 0;
    /// May be given several times, with one value each time.
    virtual void texts(const std::string& name, const std::string& value_name,
                       std::vector<std::string>& target, const std::string& help) = 0;
    virtual void integer(const std::string& name, std::optional<Count>& target, Count least, Count most,
                         const std::string& help) = 0;
    /// What `target` holds beforehand is the default. A name without dashes is a required operand.
    virtual void choice(const std::string& name, std::string& target, const std::vector<std::string>& choices,
                        const std::string& help) = 0;
};

/// For Options::choice(): `first`, and then the names of an enum.
template <NamedEnum Enum>
std::vector<std::string> choices_of(std::vector<std::string> first = {}) {
    first.insert(first.end(), names_of<Enum>.begin(), names_of<Enum>.end());
    return first;
}

/// None, or one number for all axes, or one for each.
struct AxisOrders {
    const char* option;
    std::vector<int> numbers{};

    /// As a Degree or a Smoothness. Throws InputError if there are three.
    template <class Pair>
    [[nodiscard]] std::optional<Pair> planar() const {
        if (numbers.size() == 3) {
            throw InputError(std::string(option) + " has three numbers, but the mesh is planar");
        }
        return numbers.empty() ? std::nullopt : std::optional(Pair{numbers.front(), numbers.back()});
    }

    /// Throws InputError if there are two.
    [[nodiscard]] std::optional<Triple> of_volume() const {
        if (numbers.size() == 2) {
            throw InputError(std::string(option) + " has two numbers, but a volume takes one or three");
        }
        return numbers.empty() ? std::nullopt : std::optional(Triple{on(0), on(1), on(2)});
    }

    /// There must be one.
    [[nodiscard]] int on(std::size_t axis) const { return numbers[std::min(axis, numbers.size() - 1)]; }
};

/// The values of the options that subcommands have in common.
struct Settings {
    std::vector<std::string> files;
    AxisOrders degree{"--degree"};
    AxisOrders smoothness{"--smoothness"};
    std::optional<Boundary> boundary;
    std::optional<Count> patch;
    std::optional<Rational> snap;
    std::optional<Count> threads;
    std::optional<std::chrono::microseconds> timeout;
    std::string output;
    bool json = false;
};

/// What every job has.
struct JobContext {
    /// Threads, Ctrl-C, the progress line, and the deadline of --timeout.
    const Control& control;
    bool json;
    /// The path of --output, whose ending may choose a format. Empty for standard output.
    std::string output;
    /// Whether this run has no other job: what writes one document can refuse several.
    bool alone;
};

/// One planar patch of one file.
struct Job : JobContext {
    /// With --boundary applied.
    const Patch& patch;
    /// The patch's own degree and smoothness, or those of the command line.
    std::optional<Degree> degree;
    std::optional<Smoothness> smoothness;

    /// Throws InputError without a degree.
    [[nodiscard]] SplineSpace space() const { return space_of(patch, degree, smoothness); }
};

/// The same for a volume.
struct VolumeJob : JobContext {
    const VolumePatch& patch;
    std::optional<Triple> degree;
    std::optional<Triple> smoothness;

    [[nodiscard]] VolumeSpace space() const { return volume_space_of(patch, degree, smoothness); }
};

struct SideFile {
    std::string path;
    std::string content;
};

struct Answer {
    /// Lines for a reader; or with Job::json, one object on a line, with or without its newline.
    std::string text{};
    ExitStatus status = ExitStatus::answered;
    /// For standard error, each as a line after the file's name.
    std::vector<std::string> notes{};
    /// Written whole or not at all.
    std::vector<SideFile> files{};
    /// Set for text that a program reads, so that no heading is put before it when there are several jobs.
    bool document = false;
};

struct Synopsis {
    std::string name;
    std::string summary;
    /// A whole command line that works in the root of the source tree.
    std::string example;
    /// Default of --timeout, for each job; none for no limit.
    std::optional<int> timeout_seconds{};
    bool needs_functions = false;
    /// A paragraph for --help and the manual page.
    std::string details{};
};

[[noreturn]] inline void refuse_volume(const std::string& what) {
    throw InputError(what + " does not take volumes yet");
}

/// What every subcommand has.
class Action {
public:
    virtual ~Action() = default;

    [[nodiscard]] virtual Synopsis synopsis() const = 0;
    virtual void declare(Options& /*options*/) {}
    /// Called once, before any file is read. Throws InputError for options that do not fit together.
    virtual void prepare() {}
};

/// A subcommand that answers for each patch. Every one also has FILE..., --degree, --smoothness, --patch,
/// --snap, --threads, --timeout, --output and --json.
class Command : public Action {
public:
    /// Called from several threads at once. The driver turns the library's exceptions into statuses.
    [[nodiscard]] virtual Answer answer(const Job& job) const = 0;
    [[nodiscard]] virtual Answer answer_volume(const VolumeJob& /*job*/) const {
        refuse_volume(synopsis().name);
    }
};

/// A subcommand that makes its own patches, and so has no FILE, --patch or --snap.
class Generator : public Command {
public:
    [[nodiscard]] virtual Count count() const = 0;
    /// Patch `number`, counted from 1. Called from several threads at once.
    [[nodiscard]] virtual AnyPatch make(Count number, const AxisOrders& degree,
                                        const Control& control) const = 0;
};

/// A subcommand that runs until it is interrupted. It takes at most one FILE, and has no --output or --json.
class Service : public Action {
public:
    virtual void run(const Settings& settings) const = 0;
};

/// Each file in commands/ defines one `const Registration` for its subcommand.
struct Registration {
    using Factory = std::unique_ptr<Action> (*)();
    explicit Registration(Factory factory) noexcept;
};

template <class Subcommand>
std::unique_ptr<Action> make_command() {
    return std::make_unique<Subcommand>();
}

}  // namespace tmesh::cli
