#include <filesystem>

#include "command.hpp"
#include "file_functions.hpp"

namespace tmesh::cli {
namespace {

class ConvertCommand : public Command {
public:
    [[nodiscard]] Synopsis synopsis() const override {
        return {
            .name = "convert",
            .summary = "Write any mesh as .tmesh or JSON",
            .example = "tmesh convert examples/pinwheel.tmesh --to json",
            .needs_functions = true,
            .details =
                "Both forms keep the domain, lines, multiplicities, names, degree and smoothness of every "
                "patch, in exact numbers. JSON also keeps the file's functions, for audit."};
    }

    void declare(Options& options) override {
        options.choice("--to", format_, {"auto", "tmesh", "json"},
                       "The format; auto is JSON with --json or an --output that ends in .json or .jsonl");
        options.flag("--extend", extend_, "Add the lines that the file's functions need");
    }

    [[nodiscard]] Answer answer(const Job& job) const override {
        if (job.json && format_ == "tmesh") {
            throw InputError("--json and --to tmesh contradict each other");
        }
        const std::filesystem::path ending = std::filesystem::path(job.output).extension();
        const bool as_json =
            job.json || format_ == "json" || (format_ == "auto" && (ending == ".json" || ending == ".jsonl"));
        if (job.degree && job.smoothness) {
            validate(*job.smoothness, *job.degree);
        }

        Answer answer{.document = true};
        Patch patch{extend_ ? extended_for(job, answer) : job.patch.mesh, job.degree, job.smoothness};
        if (job.patch.functions && job.degree != job.patch.degree) {
            answer.notes.emplace_back("the file's functions are left out, since they have another degree");
        } else if (job.patch.functions && !as_json) {
            answer.notes.emplace_back("a .tmesh file holds no functions; --to json keeps them");
        } else {
            patch.functions = job.patch.functions;
        }

        if (as_json) {
            answer.text = to_json(patch) + '\n';
        } else {
            answer.text = (job.alone ? "" : "patch\n") + to_tmesh(patch);
        }
        return answer;
    }

private:
    std::string format_ = "auto";
    bool extend_ = false;
};

const Registration convert_registration{make_command<ConvertCommand>};

}  // namespace
}  // namespace tmesh::cli
