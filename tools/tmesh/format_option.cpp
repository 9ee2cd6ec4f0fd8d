#include "format_option.hpp"

#include <algorithm>
#include <filesystem>

#include "tmesh/error.hpp"

namespace tmesh::cli {

FormatOption::FormatOption(const std::vector<DocumentFormat>& more)
    : formats_{{"text", ".txt"}, {"latex", ".tex"}} {
    for (const auto& [system, ending] : {std::pair(AlgebraSystem::macaulay2, ".m2"),
                                         {AlgebraSystem::singular, ".sing"},
                                         {AlgebraSystem::pari, ".gp"},
                                         {AlgebraSystem::sage, ".sage"},
                                         {AlgebraSystem::mathematica, ".wl"}}) {
        formats_.push_back({name_of(system), ending, system});
    }
    formats_.insert(formats_.end(), more.begin(), more.end());
}

FormatOption FormatOption::prose() {
    FormatOption option;
    std::erase_if(option.formats_, [](const DocumentFormat& format) { return format.system.has_value(); });
    return option;
}

void FormatOption::declare(Options& options) {
    std::vector<std::string> names{"auto"};
    for (const DocumentFormat& format : formats_) {
        names.emplace_back(format.name);
    }
    options.choice("--format", name_, names, "auto goes by the ending of --output, else text");
}

const DocumentFormat& FormatOption::chosen(const Job& job) const {
    if (job.json && is_given()) {
        throw InputError("--json and --format exclude each other");
    }
    const std::string ending = job.json ? "" : std::filesystem::path(job.output).extension().string();
    const auto found = std::ranges::find_if(formats_, [&](const DocumentFormat& format) {
        return name_ == "auto" ? ending == format.ending : name_ == format.name;
    });
    return found == formats_.end() ? formats_.front() : *found;
}

}  // namespace tmesh::cli
