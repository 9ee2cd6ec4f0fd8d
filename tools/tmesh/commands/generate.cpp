#include <limits>

#include "command.hpp"
#include "mesh_answer.hpp"
#include "tmesh/limits.hpp"
#include "tmesh/volume_families.hpp"

namespace tmesh::cli {
namespace {

class GenerateCommand : public Generator {
public:
    [[nodiscard]] Synopsis synopsis() const override {
        return {
            .name = "generate",
            .summary = "Make meshes of a family, at any size",
            .example = "tmesh generate pinwheel --degree 5 --spacing even",
            .details =
                "Writes .tmesh text, or with --json one JSON mesh on a line. The degree, 3 unless given, "
                "also shapes the weaves, tangles, pinwheels and random meshes. A random mesh's CNDC is never "
                "empty, but its core often is. A tangle has a core if its size exceeds its degree, from "
                "degree 2. Volumes are octree, extruded (pinwheels), and any planar family with three "
                "degrees, which is then extruded."};
    }

    void declare(Options& options) override {
        options.choice("FAMILY", family_, choices_of<Family>({"octree", "extruded"}), "The kind of mesh");
        options.integer("--size", size_, 1, std::numeric_limits<Index>::max(),
                        "About N x N vertices (default: 10), or N x N pinwheels (default: 1)");
        options.choice("--spacing", spacing_, choices_of<Spacing>(), "The gaps between the lines");
        options.integer("--digits", digits_, 1, limits::digits,
                        "Spread random coordinates over the integers of up to N digits");
        options.integer("--seed", seed_, 0, std::numeric_limits<Count>::max(),
                        "Seed of the first mesh; the next has the next seed (default: 1)");
        options.integer("--count", count_, 1, std::numeric_limits<Index>::max(),
                        "How many meshes to make (default: 1)");
    }

    [[nodiscard]] Count count() const override { return count_.value_or(1); }

    [[nodiscard]] AnyPatch make(Count number, const AxisOrders& degree,
                                const Control& control) const override {
        FamilyOptions options;
        options.size = size_;
        options.degree = degree.numbers.empty() ? options.degree : Degree{degree.on(0), degree.on(1)};
        options.spacing = parse_name<Spacing>(spacing_);
        options.digits = digits_;
        options.seed = static_cast<std::uint64_t>(seed_.value_or(1)) + static_cast<std::uint64_t>(number - 1);
        if (family_ == "octree") {
            return VolumePatch{generate_octree(options, control), Triple{3, 3, 3}};
        }
        const Family family = family_ == "extruded" ? Family::pinwheel : parse_name<Family>(family_);
        if (family_ == "extruded" || degree.numbers.size() == 3) {
            return VolumePatch{generate_extruded(family, options, control), Triple{3, 3, 3}};
        }
        return Patch{generate_mesh(family, options, control), options.degree};
    }

    [[nodiscard]] Answer answer(const Job& job) const override {
        const Patch patch{.mesh = job.patch.mesh,
                          .degree = job.space().degree(),
                          .smoothness = job.smoothness,
                          .boundary = job.patch.boundary};
        return mesh_answer(job, job.json ? to_json(patch) : to_tmesh(patch), true, ExitStatus::answered);
    }

    [[nodiscard]] Answer answer_volume(const VolumeJob& job) const override {
        const VolumePatch patch{job.patch.volume, job.space().degree(), job.smoothness};
        return mesh_answer(job, job.json ? to_json(patch) : to_tmesh(patch), true, ExitStatus::answered);
    }

private:
    std::string family_;
    std::string spacing_ = "random";
    std::optional<Count> size_;
    std::optional<Count> digits_;
    std::optional<Count> seed_;
    std::optional<Count> count_;
};

const Registration generate_registration{make_command<GenerateCommand>};

}  // namespace
}  // namespace tmesh::cli
