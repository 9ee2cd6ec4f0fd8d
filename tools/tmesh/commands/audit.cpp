#include "command.hpp"

namespace tmesh::cli {
namespace {

class AuditCommand : public Command {
public:
    [[nodiscard]] Synopsis synopsis() const override {
        return {
            .name = "audit",
            .summary = "Whether a file's B-splines are independent and span the space",
            .example = "tmesh audit examples/refined.xml",
            .needs_functions = true,
            .details =
                "Reads LRsplines, GoTools and G+Smo files. Gives the number of functions, their proved "
                "rank, the dimension, and each exact dependence. The status is 1 unless they are a basis."};
    }

    [[nodiscard]] Answer answer(const Job& job) const override {
        if (!job.patch.functions) {
            throw InputError(
                "there are no functions to audit: only LRsplines, GoTools and G+Smo files have them "
                "(tmesh basis makes a basis for any mesh)");
        }
        const std::vector<ListedFunction>& functions = *job.patch.functions;
        const Audit result = audit(job.space(), functions, job.control);
        const ExitStatus status =
            result.independent() && result.complete() ? ExitStatus::answered : ExitStatus::negative;
        return {job.json ? to_json(result, functions) : to_text(result, functions), status};
    }
};

const Registration audit_registration{make_command<AuditCommand>};

}  // namespace
}  // namespace tmesh::cli
