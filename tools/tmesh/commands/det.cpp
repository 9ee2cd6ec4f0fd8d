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
                "admissible value at which the dimension jumps, also on components too large for a formula."};
    }

    void declare(Options& options) override {
        symbols_.declare(options);
        format_.declare(options);
    }

    [[nodiscard]] Answer answer(const Job& job) const override {
        const DocumentFormat& format = format_.chosen(job);
        const Determinants result = determinants(job.space(), symbols_.chosen(), job.control);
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

private:
    SymbolFlags symbols_;
    FormatOption format_;
};

const Registration det_registration{make_command<DetCommand>};

}  // namespace
}  // namespace tmesh::cli
