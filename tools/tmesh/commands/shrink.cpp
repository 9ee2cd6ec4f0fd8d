#include "command.hpp"
#include "mesh_answer.hpp"

namespace tmesh::cli {
namespace {

class ShrinkCommand : public Command {
public:
    [[nodiscard]] Synopsis synopsis() const override {
        return {.name = "shrink",
                .summary = "A small part of an unstable mesh that is still unstable",
                .example = "tmesh shrink examples/pinwheel.tmesh",
                .timeout_seconds = 60,
                .details =
                    "Writes a .tmesh file from which no line can be taken or shortened without making it "
                    "stable, at coordinates where its dimension jumps. The status is 1 if the mesh is "
                    "stable, and 3 if it is undecided or the result is not proved minimal."};
    }

    void declare(Options& options) override {
        options.flag("--aligned", options_.aligned, "Move collinear lines together");
    }

    [[nodiscard]] Answer answer(const Job& job) const override {
        const SplineSpace space = job.space();
        const Shrinking result = shrink(space, options_, job.control);
        const ExitStatus status = result.is_minimal()                           ? ExitStatus::answered
                                  : result.stability.verdict == Verdict::stable ? ExitStatus::negative
                                                                                : ExitStatus::undecided;
        return mesh_answer(job, job.json ? to_json(result, space) : to_text(result, space),
                           result.mesh.has_value(), status);
    }

private:
    StabilityOptions options_;
};

const Registration shrink_registration{make_command<ShrinkCommand>};

}  // namespace
}  // namespace tmesh::cli
