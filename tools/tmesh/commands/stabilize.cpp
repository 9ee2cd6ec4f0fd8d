#include "command.hpp"
#include "mesh_answer.hpp"

namespace tmesh::cli {
namespace {

class StabilizeCommand : public Command {
public:
    [[nodiscard]] Synopsis synopsis() const override {
        return {.name = "stabilize",
                .summary = "Lengthen a few edges, so that the mesh is proved stable",
                .example = "tmesh stabilize examples/pinwheel.tmesh",
                .timeout_seconds = 60,
                .details =
                    "Writes the new mesh as a .tmesh file. Its comments list the extensions, give the "
                    "dimension before and after, and say whether the extensions are proved fewest. It adds "
                    "no knot. The status is 3 if it has no stable mesh to give."};
    }

    void declare(Options& options) override {
        options.flag("--aligned", options_.aligned, "Move collinear lines together");
    }

    [[nodiscard]] Answer answer(const Job& job) const override {
        const SplineSpace space = job.space();
        const Stabilization result = stabilize(space, options_, job.control);
        return mesh_answer(job, job.json ? to_json(result, space) : to_text(result, space), true,
                           result.is_stable() ? ExitStatus::answered : ExitStatus::undecided);
    }

private:
    StabilityOptions options_;
};

const Registration stabilize_registration{make_command<StabilizeCommand>};

}  // namespace
}  // namespace tmesh::cli
