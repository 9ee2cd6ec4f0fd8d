#include "proof_options.hpp"

namespace tmesh::cli {
namespace {

class AuditCommand : public Command {
public:
    [[nodiscard]] Synopsis synopsis() const override {
        return {
            .name = "audit",
            .summary = "Whether a file's B-splines are independent and span the space",
            .example = "tmesh audit examples/refined.xml",
            .needs_functions = true,
            .details =
                "Reads LRsplines, GoTools and G+Smo files. Gives the number of functions, their proved "
                "rank, the dimension, and each exact dependence. The status is 1 unless they are a basis."};
    }

    void declare(Options& options) override { proof_.declare(options); }

    void prepare() override { proof_.prepare(); }

    [[nodiscard]] Answer answer(const Job& job) const override {
        if (!job.patch.functions) {
            throw InputError(
                "there are no functions to audit: only LRsplines, GoTools and G+Smo files have them "
                "(tmesh basis makes a basis for any mesh)");
        }
        const std::vector<ListedFunction>& functions = *job.patch.functions;
        if (!proof_.wanted(job)) {
            return written(audit(job.space(), functions, job.control), functions, job);
        }
        const auto [result, certificate, shortfall] = certified_audit(job.space(), functions, job.control);
        return proof_.with_proof(written(result, functions, job), certificate, shortfall, job);
    }

private:
    static Answer written(const Audit& result, std::span<const ListedFunction> functions, const Job& job) {
        const ExitStatus status =
            result.independent() && result.complete() ? ExitStatus::answered : ExitStatus::negative;
        return {job.json ? to_json(result, functions) : to_text(result, functions), status};
    }

    ProofOptions proof_;
};

const Registration audit_registration{make_command<AuditCommand>};

}  // namespace
}  // namespace tmesh::cli
