#include "proof_options.hpp"

namespace tmesh::cli {

void ProofOptions::declare(Options& options) {
    options.text("--certificate", "FILE", path_, "Save a proof that tmesh_check.py can check");
    options.flag("--explain", explain_, "Write the proof for a person, as text or LaTeX");
    format_.declare(options);
}

void ProofOptions::prepare() const {
    if (!explain_ && format_.is_given()) {
        throw InputError("--format chooses how --explain writes, so it needs that option");
    }
}

bool ProofOptions::wanted(const Job& job) const {
    if (path_ && !job.alone) {
        throw InputError("--certificate saves one proof: give one file, and choose its patch with --patch");
    }
    if (path_ && *path_ == job.output) {
        throw InputError("--certificate and --output name the same file");
    }
    if (explain_ && format_.chosen(job).name == "latex" && !job.alone) {
        throw InputError(
            "a LaTeX document explains one mesh: give one file, and choose its patch with --patch");
    }
    return path_ || explain_;
}

Answer ProofOptions::with_proof(Answer answer, const Certificate& certificate, const std::string& shortfall,
                                const Job& job) const {
    if (path_) {
        answer.files.push_back({*path_, to_json(certificate)});
    }
    if (!shortfall.empty()) {
        answer.status = ExitStatus::undecided;
    }
    if (job.json) {
        answer.text = with_certificate_keys(std::move(answer.text), shortfall,
                                            explain_ ? std::optional(to_text(certificate)) : std::nullopt);
    } else if (explain_ && format_.chosen(job).name == "latex") {
        answer.text = to_latex(certificate);
        answer.document = true;
        if (!shortfall.empty()) {
            answer.notes.push_back("not certified: " + shortfall);
        }
    } else {
        answer.text += shortfall.empty() ? "" : "  not certified: " + shortfall + '\n';
        answer.text += explain_ ? '\n' + to_text(certificate) : "";
    }
    return answer;
}

}  // namespace tmesh::cli
