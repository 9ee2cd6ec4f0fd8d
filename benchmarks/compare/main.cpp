#include <fmt/format.h>
#include <getopt.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <stdexcept>

#include "compare/sections.hpp"

namespace tmesh::compare {
namespace {

void print_usage() {
    const Effort effort;
    fmt::print(
        "Usage: benchmarks/run.sh [OPTION]... [SECTION]... [FILE]...\n"
        "       benchmarks/run.sh kernels [GOOGLE BENCHMARK OPTION]...\n\n"
        "Times are wall-clock medians. FILEs replace the generated meshes of peers, exact and verdicts,\n"
        "and are the input of audits.\n"
        "The status is 1 if two ways disagree on a dimension, or tmesh gives none.\n\n"
        "  --percent N     scale the side of each generated mesh (default: 100)\n"
        "  --against PATH  another tmesh command, for the section of that name\n"
        "  --runs N        most runs for one median (default: {})\n"
        "  --limit S       seconds for a run of tmesh or a peer (default: {})\n"
        "  --slow-limit S  the same for FLINT, --method decoupled, LinBox on a volume, and --against "
        "(default: "
        "{})\n\n"
        "Sections (default: all):\n",
        effort.runs, effort.limit_seconds, effort.slow_limit_seconds);
    for (const Section& section : all_sections()) {
        fmt::print("  {:<9}{}\n", section.name, section.title);
    }
}

/// False if the usage is to be shown.
bool read_options(int argc, char** argv, Run& run) {
    const std::array<option, 7> options{{{"percent", required_argument, nullptr, 0},
                                         {"runs", required_argument, nullptr, 0},
                                         {"limit", required_argument, nullptr, 0},
                                         {"slow-limit", required_argument, nullptr, 0},
                                         {"against", required_argument, nullptr, 'a'},
                                         {"help", no_argument, nullptr, 'h'},
                                         {}}};
    const std::array targets{&run.percent, &run.effort.runs, &run.effort.limit_seconds,
                             &run.effort.slow_limit_seconds};
    for (int index = 0, found = 0; (found = getopt_long(argc, argv, "h", options.data(), &index)) != -1;) {
        if (found == 'h') {
            return false;
        }
        if (found == 'a') {
            run.against = optarg;
            continue;
        }
        const long value = found == 0 ? std::strtol(optarg, nullptr, 10) : 0;
        if (value <= 0) {
            throw std::invalid_argument("options take a positive whole number; see --help");
        }
        *targets.at(static_cast<std::size_t>(index)) = static_cast<unsigned>(value);
    }
    return true;
}

std::vector<Section> read_operands(std::span<char* const> words, Run& run) {
    std::vector<Section> chosen;
    const std::span<const Section> sections = all_sections();
    for (const std::string_view word : words) {
        if (const auto named = std::ranges::find(sections, word, &Section::name); named != sections.end()) {
            chosen.push_back(*named);
        } else if (std::filesystem::is_regular_file(word)) {
            run.files.emplace_back(word);
        } else {
            throw std::invalid_argument(fmt::format("'{}' is neither a section nor a file", word));
        }
    }
    if (chosen.empty()) {
        std::ranges::copy_if(sections, std::back_inserter(chosen), [&](const Section& section) {
            return run.files.empty() || section.takes_files;
        });
    }
    return chosen;
}

int run_sections(int argc, char** argv, Run& run) {
    if (!read_options(argc, argv, run)) {
        print_usage();
        return 0;
    }
    const std::vector<Section> chosen = read_operands({argv + optind, argv + argc}, run);
    std::string scratch = std::filesystem::temp_directory_path() / "tmesh-compare-XXXXXX";
    if (mkdtemp(scratch.data()) == nullptr) {
        throw std::runtime_error("cannot make " + scratch);
    }
    run.scratch = scratch;
    for (const Section& section : chosen) {
        fmt::print("### {}\n\n", section.title);
        section.print(run);
        fmt::print("\n");
    }
    return run.sound ? 0 : 1;
}

}  // namespace
}  // namespace tmesh::compare

int main(int argc, char** argv) {
    tmesh::compare::Run run;
    int status = 2;
    try {
        status = tmesh::compare::run_sections(argc, argv, run);
    } catch (const std::exception& error) {
        std::fprintf(stderr, "tmesh_compare: %s\n", error.what());
    }
    std::error_code ignored;
    std::filesystem::remove_all(run.scratch, ignored);
    return status;
}
