// --format, for subcommands that write text, LaTeX or input for an algebra system.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "command.hpp"
#include "tmesh/algebra_system.hpp"

namespace tmesh::cli {

struct DocumentFormat {
    std::string_view name;
    const char* ending;
    std::optional<AlgebraSystem> system{};
};

class FormatOption {
public:
    /// Offers text, latex and each algebra system, and then the subcommand's own formats.
    explicit FormatOption(const std::vector<DocumentFormat>& more = {});

    /// Offers only text and latex.
    static FormatOption prose();

    void declare(Options& options);

    [[nodiscard]] bool is_given() const { return name_ != "auto"; }

    /// By --format, else by the ending of --output, else text. Throws InputError for --format with --json.
    [[nodiscard]] const DocumentFormat& chosen(const Job& job) const;

private:
    std::vector<DocumentFormat> formats_;
    std::string name_ = "auto";
};

}  // namespace tmesh::cli
