#include <limits>

#include "command.hpp"
#include "rounding_notes.hpp"

namespace tmesh::cli {
namespace {

class AnalyzeCommand : public Command {
public:
    [[nodiscard]] Synopsis synopsis() const override {
        return {
            .name = "analyze",
            .summary = "The counts, the complete partition and every bound of the paper",
            .example = "tmesh analyze examples/pinwheel.tmesh",
            .details =
                "Shows the dimension formula with the numbers put in, the CNDC with its vertices, and the "
                "bounds that hold wherever the lines lie. If time or memory runs out on the dimension, the "
                "bounds are still printed and the status is 3."};
    }

    void declare(Options& options) override {
        options.flag("--bounds-only", bounds_only_, "Leave out the dimension, which needs a rank");
        options.flag("--all", all_, "List every edge and vertex, however many there are");
        options.choice("--ordering", ordering_, choices_of<OrderingMethod>(),
                       "How to find tau_max: branch and bound, or the paper's subset recursion");
        options.integer("--budget", budget_, 0, 1'000'000'000,
                        "Steps of search for tau_max (default 20000000)");
    }

    [[nodiscard]] Answer answer(const Job& job) const override {
        AnalysisOptions options{.dimension = !bounds_only_};
        options.bounds.method = parse_name<OrderingMethod>(ordering_);
        if (budget_) {
            options.bounds.budget = static_cast<std::size_t>(*budget_);
        }
        const Analysis analysis = analyze(job.space(), options, job.control);
        Answer result;
        if (!analysis.unfinished.empty()) {
            result.status = ExitStatus::undecided;
            result.notes.push_back("no dimension: " + analysis.unfinished);
        }
        constexpr std::size_t all = std::numeric_limits<std::size_t>::max();
        if (job.json) {
            result.text = all_ ? to_json(analysis, all) : to_json(analysis);
        } else {
            result.text = all_ ? to_text(analysis, all) : to_text(analysis);
        }
        return analysis.dimension ? with_rounding(result, job.patch, job.space(), *analysis.dimension, job)
                                  : result;
    }

private:
    bool bounds_only_ = false;
    bool all_ = false;
    std::string ordering_ = "search";
    std::optional<Count> budget_;
};

const Registration analyze_registration{make_command<AnalyzeCommand>};

}  // namespace
}  // namespace tmesh::cli
