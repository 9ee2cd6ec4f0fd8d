#include "file_functions.hpp"
#include "proof_options.hpp"
#include "rounding_notes.hpp"
#include "tmesh/volume_answers.hpp"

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
            space = space.on(extended_for(job, answer));
        }
        if (!proof_.wanted(job)) {
            return written(answer, audit(space, functions, job.control), space, job);
        }
        const auto [result, certificate, shortfall] = certified_audit(space, functions, job.control);
        return proof_.with_proof(written(answer, result, space, job), certificate, shortfall, job);
    }

    [[nodiscard]] Answer answer_volume(const VolumeJob& job) const override {
        if (extend_ || proof_.is_given()) {
            refuse_volume(extend_ ? "audit --extend" : "audit with --certificate or --explain");
        }
        const std::vector<VolumeFunction>& functions = functions_of(job);
        const VolumeSpace space = job.space();
        const Audit result = audit(space, functions, job.control);
        return {job.json ? to_json(result, space, functions) : to_text(result, space, functions),
                status_of(result)};
    }

private:
    static ExitStatus status_of(const Audit& result) {
        return result.independent() && result.complete() ? ExitStatus::answered : ExitStatus::negative;
    }

    [[nodiscard]] Answer written(Answer answer, const Audit& result, const SplineSpace& space,
                                 const Job& job) const {
        answer.text = job.json ? to_json(result, functions_of(job)) : to_text(result, functions_of(job));
        answer.status = status_of(result);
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
