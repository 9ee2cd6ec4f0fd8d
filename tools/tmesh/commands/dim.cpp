#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "command.hpp"
#include "tmesh/dimension.hpp"

namespace tmesh::cli {
namespace {

struct MethodName {
    const char* name;
    Method method;
};

constexpr std::array<MethodName, 6> method_names{{{"auto", Method::automatic},
                                                  {"decoupled", Method::decoupled},
                                                  {"multi-vertex", Method::multi_vertex},
                                                  {"cndc", Method::cndc},
                                                  {"conformality", Method::conformality},
                                                  {"definition", Method::definition}}};

class DimCommand : public Command {
public:
    [[nodiscard]] Synopsis synopsis() const override {
        return {"dim", "The proved dimension of the spline space", "tmesh dim examples/pinwheel.tmesh"};
    }

    void declare(Options& options) override {
        std::vector<std::string> names;
        names.reserve(method_names.size());
        for (const MethodName& entry : method_names) {
            names.emplace_back(entry.name);
        }
        options.choice("--method", method_, names, "Which matrix to take the rank of");
    }

    [[nodiscard]] Answer answer(const Job& job) const override {
        const auto* const chosen =
            std::find_if(method_names.begin(), method_names.end(),
                         [&](const MethodName& entry) { return entry.name == method_; });
        const Dimension result = dimension(job.space(), chosen->method, job.control);
        const std::size_t cells = job.patch.mesh.cells().size();
        if (job.json) {
            return {.json = {{"dimension", result.value},
                             {"base", result.base},
                             {"homology", result.homology},
                             {"cells", cells},
                             {"proof", result.proof}}};
        }
        return {.text = fmt::format("dimension {}\n  = base {} + homology {}, on {} {}\n  proof: {}\n",
                                    result.value, result.base, result.homology, cells,
                                    cells == 1 ? "cell" : "cells", result.proof)};
    }

private:
    std::string method_ = "auto";
};

const Registration dim_registration{make_command<DimCommand>};

}  // namespace
}  // namespace tmesh::cli
