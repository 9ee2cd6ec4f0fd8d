#include "compare/sections.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <cstdio>
#include <fstream>
#include <map>

#include "compare/child.hpp"

namespace tmesh::compare {
namespace {

/// The arguments of `tmesh generate`.
struct Recipe {
    std::string family;
    unsigned size;
    std::vector<std::string> options{};
};

struct Sample {
    std::string name;
    std::string file;
};

constexpr unsigned verdict_seconds = 10;

const std::vector<std::string> even_spacing{"--spacing", "even"};

Sample generated(const Run& run, const Recipe& recipe) {
    std::vector<std::string> words{recipe.family, "--size",
                                   std::to_string(std::max(1U, recipe.size * run.percent / 100))};
    words.insert(words.end(), recipe.options.begin(), recipe.options.end());
    Sample sample{fmt::format("`{}`", fmt::join(words, " ")),
                  run.scratch / fmt::format("{}.tmesh", fmt::join(words, ""))};
    words.insert(words.begin(), {"generate", "--output", sample.file});
    run_tmesh(words, 0);
    return sample;
}

std::vector<Sample> samples_of(const Run& run, const std::vector<Recipe>& recipes) {
    std::vector<Sample> samples;
    for (const std::string& file : run.files) {
        samples.push_back({std::filesystem::path(file).filename(), file});
    }
    for (std::size_t i = 0; run.files.empty() && i < recipes.size(); ++i) {
        samples.push_back(generated(run, recipes[i]));
    }
    return samples;
}

void print_row(const std::vector<std::string>& cells) {
    fmt::print("| {} |\n", fmt::join(cells, " | "));
    std::fflush(stdout);
}

void print_heading(const std::vector<std::string>& more_columns, const char* size = "vertices") {
    std::vector<std::string> columns{"mesh", size, "dimension"};
    columns.insert(columns.end(), more_columns.begin(), more_columns.end());
    print_row(columns);
    print_row(std::vector<std::string>(columns.size(), "---"));
}

/// `own` must have finished, and each of `others` that did must agree with it.
void print_sample(Run& run, const Sample& sample, const Timing& own, const std::vector<Timing>& others,
                  const std::vector<std::string>& more_cells) {
    std::string dimension = own.finished() ? std::to_string(own.dimension) : "NONE";
    run.sound = run.sound && own.finished();
    for (const Timing& other : others) {
        if (other.finished() && other.dimension != own.dimension) {
            dimension += fmt::format(" BUT ALSO {}", other.dimension);
            run.sound = false;
        }
    }
    std::vector<std::string> cells{sample.name, std::to_string(size_of_mesh(sample.file)), dimension};
    cells.insert(cells.end(), more_cells.begin(), more_cells.end());
    print_row(cells);
}

std::string figure(double value) {
    return value >= 100 ? fmt::format("{:.0f}", value) : fmt::format("{:.3g}", value);
}

std::string bounded_figure(const Timing& timing, double value) {
    if (timing.outcome == Timing::Outcome::failed) {
        return "failed";
    }
    return (timing.finished() ? "" : "over ") + figure(value);
}

std::string seconds_cell(const Timing& timing) {
    return bounded_figure(timing, timing.seconds);
}

std::string ratio_cell(const Timing& slow, const Timing& fast) {
    return fast.finished() ? bounded_figure(slow, slow.seconds / fast.seconds) : "";
}

void print_peers(Run& run) {
    const bool with_spasm = has_spasm();
    print_heading({"tmesh, s", "LinBox, s", "SpaSM, s", "ratio to the faster"});
    for (const Sample& sample : samples_of(run, {{"weave", 240},
                                                 {"weave-long", 240},
                                                 {"weave-random", 240},
                                                 {"weave-mixed", 120, even_spacing},
                                                 {"patch", 300},
                                                 {"quadtree", 222, even_spacing}})) {
        const Timing own = time_dim(sample.file, run.effort);
        const Timing linbox = time_linbox(sample.file, run.effort);
        // On a weave it takes many minutes, and only the faster peer counts.
        Effort brief = run.effort;
        brief.limit_seconds = static_cast<unsigned>(linbox.seconds) + 2;
        const Timing spasm = with_spasm ? time_spasm(sample.file, run.scratch / "m.sms", brief) : linbox;
        run.sound = run.sound && linbox.outcome != Timing::Outcome::failed &&
                    spasm.outcome != Timing::Outcome::failed;
        print_sample(
            run, sample, own, {linbox, spasm},
            {seconds_cell(own), seconds_cell(linbox), with_spasm ? seconds_cell(spasm) : "not on the path",
             ratio_cell(spasm.seconds < linbox.seconds ? spasm : linbox, own)});
    }
}

void print_exact_peers(Run& run) {
    print_heading({"tmesh, s", "FLINT, s", "ratio", "Algorithm 1, s", "ratio"});
    for (const Sample& sample :
         samples_of(run, {{"weave", 60}, {"patch", 60}, {"quadtree", 60, even_spacing}})) {
        const Timing own = time_dim(sample.file, run.effort);
        const Timing dense = time_flint(sample.file, run.effort);
        const Timing decoupled = time_decoupled(sample.file, run.effort);
        print_sample(run, sample, own, {dense, decoupled},
                     {seconds_cell(own), seconds_cell(dense), ratio_cell(dense, own), seconds_cell(decoupled),
                      ratio_cell(decoupled, own)});
    }
}

void print_scaling(Run& run) {
    print_heading({"tmesh, s", "ratio", "peak MB"});
    for (const char* const family : {"quadtree", "quadtree-deep"}) {
        std::optional<Timing> smaller;
        for (const unsigned size : {332U, 1050U, 3320U}) {
            const Sample sample = generated(run, {family, size, even_spacing});
            const Timing own = time_dim(sample.file, run.effort);
            print_sample(
                run, sample, own, {},
                {seconds_cell(own), smaller ? ratio_cell(own, *smaller) : "", figure(own.peak_megabytes)});
            smaller = own;
        }
    }
}

/// A grid of 7 by 7 cells without four of them.
Sample mesh_with_holes(const Run& run) {
    Sample sample{"a grid with four holes, degree 64", run.scratch / "holes.tmesh"};
    std::ofstream file(sample.file);
    file << "degree 64\n";
    for (int x = 0; x < 7; ++x) {
        for (int y = 0; y < 7; ++y) {
            if (x % 3 != 1 || y % 3 != 2) {
                file << fmt::format("box {} {} {} {}\n", x, y, x + 1, y + 1);
            }
        }
    }
    return sample;
}

void print_against(Run& run) {
    if (run.against.empty()) {
        fmt::print("This section needs --against.\n");
        return;
    }
    print_heading({"work", "tmesh, s", "the other, s", "ratio"});
    const auto compare = [&](const Sample& sample, std::vector<std::string> words) {
        const std::string work = fmt::format("`{}`", fmt::join(words, " "));
        words.push_back(sample.file);
        const auto [own, other] = time_against(run.against, words, run.effort);
        print_sample(
            run, sample, own, {other},
            {work + (other.range > 0 ? fmt::format(", range {} against {}", own.range, other.range) : ""),
             seconds_cell(own), seconds_cell(other), ratio_cell(other, own)});
    };
    const Sample million = generated(run, {"quadtree", 1050, even_spacing});
    compare(million, {"dim", "--degree", "0"});
    compare(million, {"dim"});
    for (const Recipe& recipe : std::vector<Recipe>{{"quadtree-deep", 1050, even_spacing},
                                                    {"quadtree", 222, {"--digits", "100"}},
                                                    {"weave", 240},
                                                    {"weave-long", 240},
                                                    {"weave-random", 240}}) {
        compare(generated(run, recipe), {"dim"});
    }
    compare(mesh_with_holes(run), {"dim"});
    compare(million, {"stability"});
    for (const unsigned size : {105U, 332U}) {
        compare(generated(run, {"quadtree", size, even_spacing}), {"basis"});
    }
}

void print_million(Run& run) {
    print_heading({"tmesh, s", "peak MB"});
    for (const char* const family : {"weave", "weave-long", "weave-random"}) {
        const Sample sample = generated(run, {family, 1010});
        const Timing own = time_dim(sample.file, run.effort);
        print_sample(run, sample, own, {}, {seconds_cell(own), figure(own.peak_megabytes)});
    }
}

void print_threads(Run& run) {
    print_heading({"one thread, s", "two threads, s", "ratio"});
    for (const char* const family : {"weave", "weave-random"}) {
        const Sample sample = generated(run, {family, 600});
        const Timing one = time_dim(sample.file, run.effort, {"--threads", "1"});
        const Timing two = time_dim(sample.file, run.effort, {"--threads", "2"});
        print_sample(run, sample, two, {one}, {seconds_cell(one), seconds_cell(two), ratio_cell(one, two)});
    }
}

void print_proof_cost(Run& run) {
    print_heading({"tmesh, s", "with short random gaps, s", "ratio"});
    const std::vector<std::string> long_numbers{"--digits", "100"};
    for (const Recipe& recipe : std::vector<Recipe>{{"weave-mixed", 120, even_spacing},
                                                    {"weave", 240, even_spacing},
                                                    {"weave", 240, long_numbers},
                                                    {"weave-random", 240, long_numbers},
                                                    {"patch", 300, long_numbers},
                                                    {"quadtree", 222, long_numbers}}) {
        const Sample sample = generated(run, recipe);
        const Timing own = time_dim(sample.file, run.effort);
        const Timing plain = time_dim(generated(run, {recipe.family, recipe.size}).file, run.effort);
        print_sample(run, sample, own, {}, {seconds_cell(own), seconds_cell(plain), ratio_cell(own, plain)});
    }
}

/// By the first word of a file's name.
void print_verdicts(Run& run) {
    std::vector<Recipe> recipes;
    for (const auto& [family, sizes] :
         {std::pair("tangle", std::array{6U, 8U, 10U}), {"weave-random", {10U, 15U, 20U}}}) {
        for (const unsigned size : sizes) {
            for (int k = 0; k < 6; ++k) {
                recipes.push_back(
                    {family, size, {"--degree", std::to_string(2 + k % 3), "--seed", std::to_string(1 + k)}});
            }
        }
    }
    std::map<std::string, std::array<int, 3>> counts;
    for (const Sample& sample : samples_of(run, recipes)) {
        const std::string stem = std::filesystem::path(sample.file).filename();
        const auto verdict = static_cast<std::size_t>(verdict_within(sample.file, verdict_seconds));
        ++counts[stem.substr(0, stem.find_first_of("-."))].at(verdict);
        ++counts["~"].at(verdict);
    }
    print_row({"meshes", "stable", "unstable", "undecided"});
    print_row(std::vector<std::string>(4, "---"));
    for (const auto& [family, count] : counts) {
        print_row({family == "~" ? "all" : family, std::to_string(count[0]), std::to_string(count[1]),
                   std::to_string(count[2])});
    }
}

void print_remedies(Run& run) {
    print_heading({"dim, s", "stabilize, s", "ratio", "extensions"});
    for (const char* const family : {"quadtree", "quadtree-deep", "weave-random"}) {
        const Sample sample = generated(run, {family, family[0] == 'q' ? 332U : 120U, even_spacing});
        const Timing base = time_dim(sample.file, run.effort);
        const auto [seconds, extensions] = time_stabilize(sample.file);
        print_sample(run, sample, base, {},
                     {seconds_cell(base), figure(seconds), figure(seconds / base.seconds), extensions});
    }
}

void print_volumes(Run& run) {
    print_heading({"tmesh, s", "peak MB", "LinBox, s", "ratio"}, "cells");
    bool peer_goes_on = true;
    for (const unsigned size : {10U, 14U, 18U, 22U, 47U}) {
        const Sample sample = generated(run, {"octree", size, {"--degree", "2", "--spacing", "even"}});
        const Timing own = time_dim(sample.file, run.effort);
        const bool with_peer = peer_goes_on && size < 40;
        const Timing peer = with_peer ? time_linbox_on_volume(sample.file, run.effort) : Timing{};
        print_sample(run, sample, own, {peer},
                     {seconds_cell(own), figure(own.peak_megabytes), with_peer ? seconds_cell(peer) : "",
                      with_peer ? ratio_cell(peer, own) : ""});
        peer_goes_on = peer.finished();
    }
}

void print_audits(Run& run) {
    print_row({"file", "audit, s", "answer"});
    print_row(std::vector<std::string>(3, "---"));
    for (const Sample& sample : samples_of(run, {})) {
        const auto [seconds, answer] = time_audit(sample.file);
        print_row({sample.name, figure(seconds), answer});
    }
}

constexpr std::array<Section, 11> section_table{{
    {"peers", "The whole tmesh process, against LinBox and SpaSM modulo one prime", print_peers, true},
    {"against", "Against another build of tmesh", print_against},
    {"exact", "Against FLINT's proved dense rank call, and --method decoupled", print_exact_peers, true},
    {"scaling", "Quadtrees of ten times the vertices", print_scaling},
    {"million", "Weaves of a million vertices", print_million},
    {"threads", "Two threads against one", print_threads},
    {"proof", "The cost of the proof on even spacing and long coordinates", print_proof_cost},
    {"verdicts", "Verdicts within 10 s on one thread", print_verdicts, true},
    {"remedies", "stabilize on large meshes", print_remedies},
    {"volumes", "Triquadratic octrees, and LinBox's rank call on their definition", print_volumes},
    {"audits", "audit on the given files", print_audits, true},
}};

}  // namespace

std::span<const Section> all_sections() {
    return section_table;
}

}  // namespace tmesh::compare
