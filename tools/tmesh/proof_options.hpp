// --certificate and --explain, for the subcommands whose answers have a proof.
#pragma once

#include "format_option.hpp"
#include "tmesh/certificate.hpp"

namespace tmesh::cli {

class ProofOptions {
public:
    void declare(Options& options);
    /// Throws InputError for --format without --explain.
    void prepare() const;

    /// Whether the job needs a certificate. Throws InputError if the options do not fit it.
    [[nodiscard]] bool wanted(const Job& job) const;

    [[nodiscard]] bool is_given() const { return path_ || explain_; }

    /// Adds the file, the explanation, and what could not be certified.
    [[nodiscard]] Answer with_proof(Answer answer, const Certificate& certificate,
                                    const std::string& shortfall, const Job& job) const;

private:
    std::optional<std::string> path_;
    bool explain_ = false;
    FormatOption format_{FormatOption::prose()};
};

}  // namespace tmesh::cli
