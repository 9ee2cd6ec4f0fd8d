#include "file_functions.hpp"
#include "proof_options.hpp"
#include "rounding_notes.hpp"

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
                "Takes the functions of an LRsplines, GoTools, G+Smo or JSON file. Gives their number, their "
                "proved "
                "rank, the dimension, and each exact dependence. The status is 1 unless they are a basis."};
    }

    void declare(Options& options) override {
        options.flag("--extend", extend_, "First add to the mesh the lines that its functions need");
        proof_.declare(options);
    }

    void prepare() override { proof_.prepare(); }

    [[nodiscard]] Answer answer(const Job& job) const override {
        const std::vector<ListedFunction>& functions = functions_of(job);
        Answer answer;
        SplineSpace space = job.space();
        if (extend_) {
            space = {extended_for(job, answer), space.degree(), space.smoothness()};
        }
        if (!proof_.wanted(job)) {
            return written(answer, audit(space, functions, job.control), space, job);
        }
        const auto [result, certificate, shortfall] = certified_audit(space, functions, job.control);
        return proof_.with_proof(written(answer, result, space, job), certificate, shortfall, job);
    }

private:
    [[nodiscard]] Answer written(Answer answer, const Audit& result, const SplineSpace& space,
                                 const Job& job) const {
        answer.text = job.json ? to_json(result, functions_of(job)) : to_text(result, functions_of(job));
        answer.status =
            result.independent() && result.complete() ? ExitStatus::answered : ExitStatus::negative;
        // The unsnapped mesh has no extensions to compare with.
        const Patch extended{space.mesh()};
        return with_rounding(std::move(answer), extend_ ? extended : job.patch, space,
                             {result.dimension, 0, 0, ""}, job);
    }

    bool extend_ = false;
    ProofOptions proof_;
};

const Registration audit_registration{make_command<AuditCommand>};

}  // namespace
}  // namespace tmesh::cli
