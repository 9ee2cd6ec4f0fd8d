#include "proof_options.hpp"
#include "tmesh/volume_answers.hpp"

namespace tmesh::cli {
namespace {

class StabilityCommand : public Command {
public:
    [[nodiscard]] Synopsis synopsis() const override {
        return {.name = "stability",
                .summary = "Whether the dimension depends on where the lines lie",
                .example = "tmesh stability examples/pinwheel.tmesh",
                .timeout_seconds = 60,
                .details =
                    "The verdict is stable with the argument that proves it, unstable with two meshes of the "
                    "same topology and different proved dimensions, or undecided with the proved range and "
                    "status 3. It names the edges on which the dimension jumps, or that are undecided."};
    }

    void declare(Options& options) override {
        options.flag("--aligned", options_.aligned, "Move collinear lines together");
        options.text("--witness", "FILE", witness_path_, "Save the mesh on which the dimension jumps");
        proof_.declare(options);
    }

    void prepare() override { proof_.prepare(); }

    [[nodiscard]] Answer answer(const Job& job) const override {
        check_witness_path(job);
        const SplineSpace space = job.space();
        if (!proof_.wanted(job)) {
            return written(stability(space, options_, job.control), space, job);
        }
        const auto [result, certificate, shortfall] = certified_stability(space, options_, job.control);
        return proof_.with_proof(written(result, space, job), certificate, shortfall, job);
    }

    [[nodiscard]] Answer answer_volume(const VolumeJob& job) const override {
        if (options_.aligned || proof_.is_given()) {
            refuse_volume(options_.aligned ? "stability --aligned"
                                           : "stability with --certificate or --explain");
        }
        check_witness_path(job);
        const VolumeSpace space = job.space();
        return written(stability(space, job.control), space, job);
    }

private:
    void check_witness_path(const JobContext& job) const {
        if (witness_path_ && !job.alone) {
            throw InputError("--witness saves one mesh: give one file, and choose its patch with --patch");
        }
    }

    template <class Result, class Space>
    [[nodiscard]] Answer written(const Result& result, const Space& space, const JobContext& job) const {
        Answer answer{job.json ? to_json(result, space) : to_text(result, space)};
        answer.status = result.verdict == Verdict::undecided ? ExitStatus::undecided : ExitStatus::answered;
        if (witness_path_ && result.witnesses.empty()) {
            answer.notes.emplace_back("there is no witness mesh to save");
        } else if (witness_path_) {
            answer.files.push_back({*witness_path_, to_tmesh(result.witnesses.back(), space)});
        }
        return answer;
    }

    ProofOptions proof_;
    StabilityOptions options_;
    std::optional<std::string> witness_path_;
};

const Registration stability_registration{make_command<StabilityCommand>};

}  // namespace
}  // namespace tmesh::cli
