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
        if (job.degree && job.smoothness) {
            validate(*job.smoothness, *job.degree);
        }
        if (extend_ && !job.patch.lowering.empty()) {
            throw InputError("--extend does not take a mesh with `lower`");
        }
        Answer answer;
        Patch patch{.mesh = extend_ ? extended_for(job, answer) : job.patch.mesh,
                    .degree = job.degree,
                    .smoothness = job.smoothness,
                    .boundary = job.patch.boundary,
                    .lowering = job.patch.lowering};
        return written(std::move(answer), std::move(patch), job);
    }

    [[nodiscard]] Answer answer_volume(const VolumeJob& job) const override {
        if (extend_) {
            refuse_volume("convert --extend");
        }
        return written(
            {}, VolumePatch{job.degree ? job.space().volume() : job.patch.volume, job.degree, job.smoothness},
            job);
    }

private:
    template <class OwnPatch, class OwnJob>
    [[nodiscard]] Answer written(Answer answer, OwnPatch patch, const OwnJob& job) const {
        if (job.json && format_ == "tmesh") {
            throw InputError("--json and --to tmesh contradict each other");
        }
        const std::filesystem::path ending = std::filesystem::path(job.output).extension();
        const bool as_json =
            job.json || format_ == "json" || (format_ == "auto" && (ending == ".json" || ending == ".jsonl"));
        if (job.patch.functions && job.degree != job.patch.degree) {
            answer.notes.emplace_back("the file's functions are left out, since they have another degree");
        } else if (job.patch.functions && !as_json) {
            answer.notes.emplace_back("a .tmesh file holds no functions; --to json keeps them");
        } else {
            patch.functions = job.patch.functions;
        }
        answer.text = as_json ? to_json(patch) + '\n' : (job.alone ? "" : "patch\n") + to_tmesh(patch);
        answer.document = true;
        return answer;
    }

    std::string format_ = "auto";
    bool extend_ = false;
};

const Registration convert_registration{make_command<ConvertCommand>};

}  // namespace
}  // namespace tmesh::cli
