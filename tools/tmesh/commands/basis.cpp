#include <array>
#include <filesystem>

#include "command.hpp"
#include "tmesh/write_basis.hpp"

namespace tmesh::cli {
namespace {

struct BasisFormatName {
    const char* name;
    BasisFormat format;
};

constexpr std::array<BasisFormatName, 4> basis_formats{{{"text", BasisFormat::text},
                                                        {"json", BasisFormat::json},
                                                        {"vtk", BasisFormat::vtk},
                                                        {"vtu", BasisFormat::vtu}}};

class BasisCommand : public Command {
public:
    [[nodiscard]] Synopsis synopsis() const override {
        return {.name = "basis",
                .summary = "An exact basis: B-splines first, then other splines of small support",
                .example = "tmesh basis examples/pinwheel.tmesh",
                .details =
                    "Lists the functions, numbered from 0. With --json or --function it gives their "
                    "Bernstein coefficients on each cell. An output file that ends in .vtk or .vtu "
                    "holds their graphs for ParaView."};
    }

    void declare(Options& options) override {
        std::vector<std::string> names{"auto"};
        for (const BasisFormatName& entry : basis_formats) {
            names.emplace_back(entry.name);
        }
        options.choice("--format", format_, names, "What to write; auto goes by the ending of --output");
        options.integer("--function", function_, 0, no_index - 1, "Write only this function");
    }

    [[nodiscard]] Answer answer(const Job& job) const override {
        const BasisFormat format = chosen_format(job);
        const std::optional<Index> function =
            function_ ? std::optional(static_cast<Index>(*function_)) : std::nullopt;
        const Basis functions = basis(job.space(), job.control);
        return {.text = write_basis(functions, format, function, job.control),
                .document = format != BasisFormat::text};
    }

private:
    [[nodiscard]] BasisFormat chosen_format(const Job& job) const {
        const std::string ending = std::filesystem::path(job.output).extension().string();
        BasisFormat format = BasisFormat::text;
        for (const BasisFormatName& entry : basis_formats) {
            if (format_ == "auto" ? ending == std::string(".") + entry.name : format_ == entry.name) {
                format = entry.format;
            }
        }
        const bool for_paraview = format == BasisFormat::vtk || format == BasisFormat::vtu;
        if (job.json && (for_paraview || format_ == "text")) {
            throw InputError("--json cannot be written in another format");
        }
        if (for_paraview && !job.alone) {
            throw InputError("a VTK file holds one mesh: give one file, and --patch if it has several");
        }
        return job.json ? BasisFormat::json : format;
    }

    std::string format_ = "auto";
    std::optional<Count> function_;
};

const Registration basis_registration{make_command<BasisCommand>};

}  // namespace
}  // namespace tmesh::cli
