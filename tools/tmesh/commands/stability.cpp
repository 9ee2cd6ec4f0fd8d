#include "tmesh/stability.hpp"

#include <fmt/core.h>

#include "command.hpp"
#include "io/report/witness_report.hpp"
#include "io/report/witness_text.hpp"
#include "tmesh/error.hpp"

namespace tmesh::cli {
namespace {

Json stability_json(const Stability& result, const SplineSpace& space) {
    Json witnesses = Json::array();
    for (const Witness& witness : result.witnesses) {
        witnesses.push_back(witness_json(witness, space));
    }
    return {{"verdict", to_string(result.verdict)},
            {"reason", result.reason},
            {"generic_dimension", result.generic_dimension},
            {"generic_dimension_proved", result.generic_dimension_proved},
            {"range", Json::array({result.lower, result.upper})},
            {"witnesses", std::move(witnesses)},
            {"irrational_witness",
             result.irrational_witness ? witness_json(*result.irrational_witness) : Json()}};
}

std::string stability_text(const Stability& result) {
    std::string text = fmt::format("{}: {}\n", to_string(result.verdict), result.reason);
    if (result.verdict == Verdict::stable) {
        return text + fmt::format("  dimension {} at all admissible coordinates\n", result.generic_dimension);
    }
    text += fmt::format("  generic dimension {}{}; always from {} to {}\n",
                        result.generic_dimension_proved ? "" : "at most ", result.generic_dimension,
                        result.lower, result.upper);
    for (const Witness& witness : result.witnesses) {
        text += witness_text(witness);
    }
    return result.irrational_witness ? text + witness_text(*result.irrational_witness) : text;
}

class StabilityCommand : public Command {
public:
    [[nodiscard]] Synopsis synopsis() const override {
        return {
            .name = "stability",
            .summary = "Whether the dimension depends on where the lines lie",
            .example = "tmesh stability examples/pinwheel.tmesh",
            .timeout_seconds = 60,
            .details =
                "The verdict is stable with the argument that proves it, unstable with two meshes of the "
                "same "
                "topology and different proved dimensions, or undecided with the proved range and status 3."};
    }

    void declare(Options& options) override {
        options.flag("--aligned", options_.aligned, "Move collinear lines together");
        options.text("--witness", "FILE", witness_path_, "Save the mesh on which the dimension jumps");
    }

    [[nodiscard]] Answer answer(const Job& job) const override {
        if (witness_path_ && !job.alone) {
            throw InputError("--witness saves one mesh: give one file, and choose its patch with --patch");
        }
        const SplineSpace space = job.space();
        const Stability result = stability(space, options_, job.control);
        Answer answer =
            job.json ? Answer{.json = stability_json(result, space)} : Answer{.text = stability_text(result)};
        answer.status = result.verdict == Verdict::undecided ? ExitStatus::undecided : ExitStatus::answered;
        if (witness_path_ && result.witnesses.empty()) {
            answer.notes.emplace_back("there is no witness mesh to save");
        } else if (witness_path_) {
            answer.files.push_back({*witness_path_, witness_file(result.witnesses.back(), space)});
        }
        return answer;
    }

private:
    StabilityOptions options_;
    std::optional<std::string> witness_path_;
};

const Registration stability_registration{make_command<StabilityCommand>};

}  // namespace
}  // namespace tmesh::cli
