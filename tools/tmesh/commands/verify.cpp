#include "command.hpp"

namespace tmesh::cli {
namespace {

class VerifyCommand : public Command {
public:
    [[nodiscard]] Synopsis synopsis() const override {
        return {.name = "verify",
                .summary = "Whether a condition is the mesh's instability condition",
                .example =
                    "tmesh verify examples/pinwheel.tmesh --condition "
                    "'(s4-s7)*(s5-s2)/((s5-s7)*(s4-s2)) = (t4-t7)*(t5-t2)/((t5-t7)*(t4-t2))'",
                .timeout_seconds = 60,
                .details =
                    "Factors that cannot vanish at admissible coordinates make no difference. The status is "
                    "0 for equivalent, 1 for different, with coordinates that show it, and 3 for undecided."};
    }

    void declare(Options& options) override {
        options.text("--condition", "'LHS = RHS'", condition_,
                     "In the mesh's names, as det prints them (required)");
        options.flag("--aligned", options_.aligned, "Give collinear lines one symbol");
    }

    void prepare() override {
        if (!condition_) {
            throw InputError("verify needs --condition 'LHS = RHS'");
        }
    }

    [[nodiscard]] Answer answer(const Job& job) const override {
        const SplineSpace space = job.space();
        const Verification result = verify(space, condition_.value_or(""), options_, job.control);
        Answer answer{job.json ? to_json(result, space) : to_text(result)};
        if (result.relation != Relation::equivalent) {
            answer.status =
                result.relation == Relation::different ? ExitStatus::negative : ExitStatus::undecided;
        }
        return answer;
    }

private:
    std::optional<std::string> condition_;
    StabilityOptions options_;
};

const Registration verify_registration{make_command<VerifyCommand>};

}  // namespace
}  // namespace tmesh::cli
