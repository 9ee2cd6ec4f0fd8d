// Every mesh is read in a child. This process stays small, as each child's peak memory starts from it.
#include "compare/timing.hpp"

#include <fmt/format.h>
#include <gmp.h>
#include <unistd.h>

#include <flint/flint.h>
#include <flint/fmpz_mat.h>

#include <algorithm>
#include <chrono>
#include <sstream>
#include <stdexcept>

#include "cofactor/matrices.hpp"
#include "cofactor/modular_nodes.hpp"
#include "compare/child.hpp"
#include "compare/linbox/rank.hpp"
#include "rank/integer_matrix.hpp"
#include "tmesh/names.hpp"
#include "tmesh/read.hpp"
#include "tmesh/stabilize.hpp"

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

Timing time_rank_call(const std::string& file, unsigned runs, unsigned limit,
                      RankCall (*prepare)(const Subsystem&, const Mesh&)) {
    const auto work = [&] {
        const LayerSystem system(space_of(read_patches(file).front()));
        const Subsystem edges = active_subsystem(system, pin_anchored(system));
        Count dimension = system.base();
        for (const Block& block : edges.blocks) {
            dimension += block.coefficients();
        }
        const RankCall rank = prepare(edges, system.mesh());
        alarm(limit);
        const auto start = std::chrono::steady_clock::now();
        dimension -= static_cast<Count>(rank());
        const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;
        return fmt::format("dimension {} seconds {}", dimension, elapsed.count());
    };
    return median_timing([&] { return run_in_child(work, 0); }, runs, limit);
}

RankCall prepare_linbox(const Subsystem& edges, const Mesh& mesh) {
    const PrimeField field;
    const auto matrix = conformality_matrix(edges, ModularNodes(mesh, field));
    std::vector<ResidueRow> rows(matrix.rows());
    for (Index i = 0; i < matrix.rows(); ++i) {
        for (const auto& [column, residue] : matrix.row(i)) {
            if (residue.value != 0) {
                rows[i].emplace_back(column, residue.value);
            }
        }
        std::ranges::sort(rows[i]);
    }
    return linbox_rank_call(rows, matrix.columns(), field.prime());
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

Count count_vertices(const std::string& file) {
    const auto work = [&] { return std::to_string(read_patches(file).front().mesh.vertices().size()); };
    return std::stoll(run_in_child(work, 0).value().output);
}

}  // namespace tmesh::compare
