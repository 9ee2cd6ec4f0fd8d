#include <filesystem>

#include "command.hpp"

namespace tmesh::cli {
namespace {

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
        options.choice("--format", format_, choices_of<BasisFormat>({"auto"}),
                       "What to write; auto goes by the ending of --output");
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
        for (const std::string_view name : names_of<BasisFormat>) {
            if (format_ == "auto" ? ending == '.' + std::string(name) : format_ == name) {
                format = parse_name<BasisFormat>(name);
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
