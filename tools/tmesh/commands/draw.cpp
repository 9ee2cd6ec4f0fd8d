#include <filesystem>

#include "command.hpp"
#include "tmesh/function_shading.hpp"
#include "tmesh/volume_answers.hpp"

namespace tmesh::cli {
namespace {

class DrawCommand : public Command {
public:
    [[nodiscard]] Synopsis synopsis() const override {
        return {
            .name = "draw",
            .summary = "A picture of the mesh and its CNDC, as SVG or TikZ; of a volume, as VTK",
            .example = "tmesh draw examples/pinwheel.tmesh --format tikz",
            .details =
                "Tells apart cross-cuts, rays, diagonalizable, vanishable and CNDC edges, in grey too, and "
                "marks the vertices of the CNDC. The labels are those of analyze and matrix. Without a "
                "degree it shows only cross-cuts, rays and T l-edges."};
    }

    void declare(Options& options) override {
        const std::vector<std::string> formats = choices_of<VtkFormat>(choices_of<PictureFormat>({"auto"}));
        options.choice("--format", format_, formats,
                       "latex is tikz as a whole document; auto is tikz for an --output in .tex or .tikz, "
                       "else svg. A volume takes vtk or vtu");
        options.choice("--labels", labels_, choices_of<PictureLabels>(),
                       "T l-edges; also the vertices of the CNDC; also those of all T l-edges; or what fits");
        options.flag("--no-legend", no_legend_, "Leave out the legend");
        options.flag("--even", even_, "Set the knots at equal distances");
        options.integer("--size", size_, 10, 2000, "The longer side in millimetres (default 110)");
        options.flag(
            "--highlight", highlight_,
            "Mark the edges on which the dimension jumps, or that are undecided after 60 s or --timeout");
        options.flag("--aligned", stability_.aligned, "With --highlight: move collinear lines together");
        options.integer("--function", function_, 0, no_index - 1,
                        "Shade the support and values of this function of tmesh basis");
    }

    void prepare() override {
        if (stability_.aligned && !highlight_) {
            throw InputError("--aligned needs --highlight");
        }
    }

    [[nodiscard]] Answer answer(const Job& job) const override {
        const PictureFormat format = format_for(job);
        if (!job.alone && !job.json && format != PictureFormat::tikz) {
            throw InputError(
                "one picture holds one mesh: give one file, choose one by --patch, or use --json");
        }
        DrawOptions options{.format = format,
                            .labels = parse_name<PictureLabels>(labels_),
                            .legend = !no_legend_,
                            .even_spacing = even_};
        options.size = static_cast<int>(size_.value_or(options.size));
        if (function_) {
            options.shading = function_shading(basis(job.space(), job.control),
                                               static_cast<Index>(*function_), job.control);
        }
        std::vector<std::string> notes;
        if (highlight_) {
            Control control = job.control;
            control.deadline = control.deadline.value_or(Control::Clock::now() + std::chrono::seconds(60));
            options.highlights = highlights_of(stability(job.space(), stability_, control));
            if (options.highlights.empty()) {
                notes.emplace_back("the mesh is stable, so nothing is highlighted");
            }
        }
        if (!job.patch.lowering.empty()) {
            options.shading = lowering_shading(job.patch.lowering);
        }
        const bool has_partition =
            job.degree && !cellwise_space_of(job.patch, job.degree, job.smoothness).is_beyond_layers();
        std::string picture = has_partition ? draw(job.space(), options) : draw(job.patch.mesh, options);
        return {.text = job.json ? picture_json(picture, format) : std::move(picture),
                .notes = std::move(notes),
                .document = true};
    }

    [[nodiscard]] Answer answer_volume(const VolumeJob& job) const override {
        const std::filesystem::path ending = std::filesystem::path(job.output).extension();
        const bool is_flat = format_ == "auto" ? ending == ".svg" || ending == ".tex" || ending == ".tikz" ||
                                                     ending == ".pdf" || ending == ".png"
                                               : !format_.starts_with("vt");
        if (is_flat || highlight_ || function_) {
            refuse_volume(is_flat      ? "draw in another format than vtk or vtu"
                          : highlight_ ? "draw --highlight"
                                       : "draw --function");
        }
        if (!job.alone && !job.json) {
            throw InputError(
                "a VTK file holds one mesh: give one file, choose one by --patch, or use --json");
        }
        const VtkFormat format =
            format_ == "vtu" || (format_ == "auto" && ending == ".vtu") ? VtkFormat::vtu : VtkFormat::vtk;
        std::string picture = to_vtk(even_ ? evenly_spaced(job.patch.volume) : job.patch.volume, format);
        return {.text = job.json ? picture_json(picture, format) : std::move(picture), .document = true};
    }

private:
    [[nodiscard]] PictureFormat format_for(const Job& job) const {
        const std::filesystem::path ending = std::filesystem::path(job.output).extension();
        if (format_.starts_with("vt")) {
            throw InputError("VTK is for volumes; tmesh basis writes it for a planar mesh");
        }
        if (format_ != "auto") {
            return parse_name<PictureFormat>(format_);
        }
        if (ending == ".pdf" || ending == ".png" || ending == ".eps" || ending == ".jpg") {
            throw InputError(
                "draw writes SVG and TikZ; rsvg-convert or pdflatex makes other formats of those");
        }
        return ending == ".tex" || ending == ".tikz" ? PictureFormat::tikz : PictureFormat::svg;
    }

    std::string format_ = "auto";
    std::string labels_ = "auto";
    bool no_legend_ = false;
    bool even_ = false;
    bool highlight_ = false;
    StabilityOptions stability_;
    std::optional<Count> size_;
    std::optional<Count> function_;
};

const Registration draw_registration{make_command<DrawCommand>};

}  // namespace
}  // namespace tmesh::cli
