// Every mesh is read in a child. This process stays small, as each child's peak memory starts from it.
#include "compare/timing.hpp"

#include <fmt/format.h>
#include <gmp.h>
#include <unistd.h>

#include <flint/flint.h>
#include <flint/fmpz_mat.h>

#include <algorithm>
#include <chrono>
#include <fstream>
#include <regex>
#include <sstream>
#include <stdexcept>

#include "basis/modular_span.hpp"
#include "cofactor/matrices.hpp"
#include "cofactor/modular_nodes.hpp"
#include "compare/child.hpp"
#include "compare/linbox/rank.hpp"
#include "rank/integer_matrix.hpp"
#include "tmesh/names.hpp"
#include "tmesh/read.hpp"
#include "tmesh/stabilize.hpp"
#include "tmesh/write_matrix.hpp"
#include "volume/definition.hpp"

namespace tmesh::compare {
namespace {

using RankCall = std::function<std::size_t()>;

/// A child prints `dimension N`, and `seconds S` if only a part of its run counts.
Timing timing_of(const ChildRun& run) {
    Timing timing{Timing::Outcome::finished, 0, run.seconds, run.peak_megabytes};
    std::istringstream words(run.output);
    std::string word;
    if (!(words >> word >> timing.dimension) || word != "dimension") {
        throw std::runtime_error("no dimension");
    }
    if (words >> word && word == "seconds") {
        words >> timing.seconds;
    }
    return timing;
}

/// From the text of `dim`, `basis` or `stability`.
Timing timing_of_answer(const ChildRun& run) {
    std::smatch found;
    if (!std::regex_search(
            run.output, found,
            std::regex(R"((?:^|\n)[a-z ]*dimension [a-z ]*(\d+)(?:; always from (\d+) to (\d+))?)"))) {
        throw std::runtime_error("no dimension");
    }
    return {Timing::Outcome::finished, std::stoll(found[1]), run.seconds, run.peak_megabytes,
            found[2].matched ? std::stoll(found[3]) - std::stoll(found[2]) : 0};
}

Timing median_timing(const std::function<std::optional<ChildRun>()>& run, unsigned runs, unsigned limit) {
    constexpr double enough_seconds = 10;
    std::vector<Timing> timings;
    try {
        for (double spent = 0; timings.size() < runs && spent < enough_seconds;) {
            const std::optional<ChildRun> child = run();
            if (!child) {
                return {Timing::Outcome::out_of_time, 0, static_cast<double>(limit)};
            }
            timings.push_back(timing_of(*child));
            spent += child->seconds;
        }
    } catch (const std::runtime_error&) {
        return {};
    }
    std::ranges::sort(timings, {}, &Timing::seconds);
    return timings[timings.size() / 2];
}

std::string timed_rank(Count unknowns, const RankCall& rank, unsigned limit) {
    alarm(limit);
    const auto start = std::chrono::steady_clock::now();
    const Count dimension = unknowns - static_cast<Count>(rank());
    const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;
    return fmt::format("dimension {} seconds {}", dimension, elapsed.count());
}

/// The dimension is `unknowns` minus the rank of M on these edges.
struct GlobalSystem {
    explicit GlobalSystem(const std::string& file)
        : system(space_of(read_patches(file).front())),
          edges(active_subsystem(system, pin_anchored(system))),
          unknowns(system.base() + edges.excess() + edges.cofactors()) {}

    LayerSystem system;
    Subsystem edges;
    Count unknowns;
};

Timing time_rank_call(const std::string& file, unsigned runs, unsigned limit,
                      RankCall (*prepare)(const Subsystem&, const Mesh&)) {
    const auto work = [&] {
        const GlobalSystem global(file);
        return timed_rank(global.unknowns, prepare(global.edges, global.system.mesh()), limit);
    };
    return median_timing([&] { return run_in_child(work, 0); }, runs, limit);
}

template <class Matrix, class Reduce>
RankCall linbox_on(const Matrix& matrix, const PrimeField& field, Reduce reduce) {
    std::vector<ResidueRow> rows(matrix.rows());
    for (Index i = 0; i < matrix.rows(); ++i) {
        for (const auto& [column, entry] : matrix.row(i)) {
            if (const Residue residue = reduce(entry); residue.value != 0) {
                rows[i].emplace_back(column, residue.value);
            }
        }
        std::ranges::sort(rows[i]);
    }
    return linbox_rank_call(rows, matrix.columns(), field.prime());
}

RankCall prepare_linbox(const Subsystem& edges, const Mesh& mesh) {
    const PrimeField field;
    return linbox_on(conformality_matrix(edges, ModularNodes(mesh, field)), field, std::identity());
}

RankCall prepare_flint(const Subsystem& edges, const Mesh& mesh) {
    const IntegerMatrix sparse = clear_denominators(conformality_matrix(edges, RationalNodes(mesh)));
    require_memory(std::size_t{sparse.rows()} * sparse.columns(), 3 * sizeof(fmpz), "FLINT's dense rank");
    // The child ends after the call, and its memory with it.
    fmpz_mat_struct dense;
    fmpz_mat_init(&dense, sparse.rows(), sparse.columns());
    for (Index i = 0; i < sparse.rows(); ++i) {
        for (const auto& [column, value] : sparse.row(i)) {
            fmpz_set(fmpz_mat_entry(&dense, i, column), value);
        }
    }
    return [dense] { return static_cast<std::size_t>(fmpz_mat_rank(&dense)); };
}

}  // namespace

Timing time_dim(const std::string& file, const Effort& effort, const std::vector<std::string>& options) {
    std::vector<std::string> arguments{"dim", "--patch", "1", file};
    arguments.insert(arguments.end(), options.begin(), options.end());
    return median_timing([&] { return run_tmesh(arguments, effort.limit_seconds); }, effort.runs,
                         effort.limit_seconds);
}

Timing time_decoupled(const std::string& file, const Effort& effort) {
    return time_dim(file, {.limit_seconds = effort.slow_limit_seconds, .runs = effort.runs},
                    {"--method", "decoupled"});
}

Timing time_linbox(const std::string& file, const Effort& effort) {
    return time_rank_call(file, effort.runs, effort.limit_seconds, prepare_linbox);
}

bool has_spasm() {
    try {
        const std::optional<ChildRun> help = run_program("rank", {"--help"}, 10, Captured::output_and_errors);
        return help && help->output.find("--no-GPLU") != std::string::npos;
    } catch (const std::runtime_error&) {
        return false;
    }
}

Timing time_spasm(const std::string& file, const std::string& scratch, const Effort& effort) {
    // Its dense part is far quicker with a prime that fits the doubles of a BLAS.
    constexpr Count prime = 8'388'593;
    const auto write = [&] {
        std::ofstream(scratch) << to_sms_modulo(
            exact_matrix(space_of(read_patches(file).front()), MatrixName::m), prime);
        return std::to_string(GlobalSystem(file).unknowns);
    };
    const Count unknowns = std::stoll(run_in_child(write, 0).value().output);
    const auto run = [&] {
        std::optional<ChildRun> child =
            run_program("rank", {"--matrix", scratch, "--modulus", std::to_string(prime)},
                        effort.limit_seconds, Captured::output_and_errors);
        if (child) {
            constexpr std::string_view mark = " s rank = ";
            const std::size_t at = child->output.rfind(mark);
            child->output = at == std::string::npos
                                ? ""
                                : fmt::format("dimension {}",
                                              unknowns - std::stoll(child->output.substr(at + mark.size())));
        }
        return child;
    };
    return median_timing(run, effort.runs, effort.limit_seconds);
}

std::array<Timing, 2> time_against(const std::string& other, const std::vector<std::string>& arguments,
                                   const Effort& effort) {
    constexpr double enough_seconds = 20;
    std::array<std::vector<Timing>, 2> timings;
    for (double spent = 0; timings[0].size() < effort.runs && spent < enough_seconds;) {
        for (const bool own : {true, false}) {
            Timing& timing = timings.at(own ? 0 : 1).emplace_back();
            try {
                const std::optional<ChildRun> child =
                    own ? run_tmesh(arguments, effort.slow_limit_seconds)
                        : run_program(other, arguments, effort.slow_limit_seconds);
                timing = child ? timing_of_answer(*child)
                               : Timing{Timing::Outcome::out_of_time, 0,
                                        static_cast<double>(effort.slow_limit_seconds)};
            } catch (const std::runtime_error&) {
                // It stays failed.
            }
            spent += timing.seconds;
        }
    }
    for (std::vector<Timing>& own : timings) {
        std::ranges::sort(own, {}, &Timing::seconds);
    }
    return {timings[0][timings[0].size() / 2], timings[1][timings[1].size() / 2]};
}

Timing time_linbox_on_volume(const std::string& file, const Effort& effort) {
    const auto work = [&] {
        const RationalMatrix matrix =
            smoothness_matrix(volume_space_of(std::get<VolumePatch>(read_any_patches(file).front())));
        const PrimeField field;
        const RankCall rank =
            linbox_on(matrix, field, [&](const Rational& entry) { return residue_of(entry, field); });
        return timed_rank(matrix.columns(), rank, effort.slow_limit_seconds);
    };
    return median_timing([&] { return run_in_child(work, 0); }, effort.runs, effort.slow_limit_seconds);
}

Timing time_flint(const std::string& file, const Effort& effort) {
    return time_rank_call(file, effort.runs, effort.slow_limit_seconds, prepare_flint);
}

Verdict verdict_within(const std::string& file, unsigned seconds) {
    const auto work = [&] {
        const Control control{.threads = 1,
                              .deadline = Control::Clock::now() + std::chrono::seconds(seconds)};
        return std::string(to_string(stability(space_of(read_patches(file).front()), {}, control).verdict));
    };
    return parse_name<Verdict>(run_in_child(work, 0).value().output);
}

std::pair<double, std::string> time_stabilize(const std::string& file) {
    const auto work = [&] {
        const Stabilization result = stabilize(space_of(read_patches(file).front()));
        return result.is_stable() ? std::to_string(result.extensions.size()) : "NONE";
    };
    const ChildRun child = run_in_child(work, 0).value();
    return {child.seconds, child.output};
}

std::pair<double, std::string> time_audit(const std::string& file) {
    const ChildRun child = run_tmesh({"audit", file}, 0).value();
    // With several patches, each answer has a heading.
    const std::string answer =
        child.output.substr(child.output.starts_with("==") ? child.output.find('\n') + 1 : 0);
    return {child.seconds, answer.substr(0, answer.find('\n'))};
}

Count size_of_mesh(const std::string& file) {
    const auto work = [&] {
        const AnyPatch patch = read_any_patches(file).front();
        const auto* const solid = std::get_if<VolumePatch>(&patch);
        return std::to_string(solid != nullptr ? solid->volume.cells().size()
                                               : std::get<Patch>(patch).mesh.vertices().size());
    };
    return std::stoll(run_in_child(work, 0).value().output);
}

}  // namespace tmesh::compare
