#include "command.hpp"
#include "format_option.hpp"
#include "symbol_flags.hpp"

namespace tmesh::cli {
namespace {

class DetCommand : public Command {
public:
    [[nodiscard]] Synopsis synopsis() const override {
        return {
            .name = "det",
            .summary = "det K as a factored formula, and where the dimension jumps",
            .example = "tmesh det examples/pinwheel.tmesh --free s7",
            .timeout_seconds = 60,
            .details =
                "For each component of the core: the generic rank of K, its determinant if it is square, and "
                "the irreducible conditions under which its rank drops. With one free symbol it lists every "
                "admissible value at which the dimension jumps, also on components too large for a formula. "
                "With --steps, every component gets a formula in named steps, however tangled it is."};
    }

    void declare(Options& options) override {
        symbols_.declare(options);
        format_.declare(options);
        options.flag("--steps", steps_,
                     "Give named values and a small matrix, in place of a factored formula");
    }

    [[nodiscard]] Answer answer(const Job& job) const override {
        const DocumentFormat& format = format_.chosen(job);
        if (steps_) {
            return written(determinant_steps(job.space(), symbols_.chosen(), job.control), job, format);
        }
        Answer answer = written(determinants(job.space(), symbols_.chosen(), job.control), job, format);
        if (answer.status == ExitStatus::undecided) {
            answer.notes.emplace_back(
                "some formulas are unfinished; det --steps gives one for every component");
        }
        return answer;
    }

private:
    template <class Result>
    static Answer written(const Result& result, const Job& job, const DocumentFormat& format) {
        const ExitStatus status = result.finished() ? ExitStatus::answered : ExitStatus::undecided;
        if (job.json) {
            return {to_json(result), status};
        }
        if (format.name == "text") {
            return {.text = to_text(result), .status = status};
        }
        return {.text = format.system ? to_script(result, *format.system) : to_latex(result),
                .status = status,
                .document = true};
    }

    bool steps_ = false;
    SymbolFlags symbols_;
    FormatOption format_;
};

const Registration det_registration{make_command<DetCommand>};

}  // namespace
}  // namespace tmesh::cli
