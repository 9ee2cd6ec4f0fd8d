#include "command.hpp"

namespace tmesh::cli {
namespace {

class DimCommand : public Command {
public:
    [[nodiscard]] Synopsis synopsis() const override {
        return {"dim", "The proved dimension of the spline space", "tmesh dim examples/pinwheel.tmesh"};
    }

    void declare(Options& options) override {
        options.choice("--method", method_, choices_of<Method>(), "Which matrix to take the rank of");
    }

    [[nodiscard]] Answer answer(const Job& job) const override {
        const SplineSpace space = job.space();
        const Dimension result = dimension(space, parse_name<Method>(method_), job.control);
        return {job.json ? to_json(result, space) : to_text(result, space)};
    }

private:
    std::string method_ = "auto";
};

const Registration dim_registration{make_command<DimCommand>};

}  // namespace
}  // namespace tmesh::cli
