// Volumes, and planar spaces with a degree for each cell.
#include "offer.hpp"
#include "tmesh/volume_answers.hpp"
#include "tmesh/volume_families.hpp"

namespace tmesh::python {

TMESH_WRAPPED(Volume)
TMESH_WRAPPED(VolumeSpace)
TMESH_RECORD(Box, low, high)
TMESH_RECORD(Face, box, axis, below, above, multiplicity)
TMESH_RECORD(VolumeFunction, id, knots, line)
TMESH_RECORD(VolumePatch, volume, degree, smoothness, functions, line)
TMESH_RECORD(VolumeWitness, volume, dimension)
TMESH_RECORD(VolumeStability, verdict, reason, lower, upper, generic_dimension, witnesses)
TMESH_RECORD(CellwiseSpace, space, lowering)
TMESH_RECORD(PlainDimension, value, proof)

namespace {

using Walls = std::vector<std::vector<Rational>>;
using VolumeFunctions = std::span<const VolumeFunction>;

Volume volume_of_lists(const std::vector<std::array<Rational, 6>>& boxes, const std::array<Walls, 3>& walls) {
    VolumeBuilder builder;
    for (const std::array<Rational, 6>& box : boxes) {
        builder.box(box[0], box[1], box[2], box[3], box[4], box[5]);
    }
    for (std::size_t axis = 0; axis < 3; ++axis) {
        for (const std::vector<Rational>& row : walls[axis]) {
            if (row.size() != 5 && (row.size() != 6 || denominator(row[5]) != 1)) {
                throw InputError("a wall is (position, u0, v0, u1, v1), with an optional whole multiplicity");
            }
            const Rational multiplicity =
                row.size() == 5 ? Rational(1) : std::clamp<Rational>(row[5], -1, on_boundary);
            builder.wall(axis, row[0], row[1], row[2], row[3], row[4], multiplicity.convert_to<int>());
        }
    }
    return builder.build();
}

/// The package finds a report by the classes of the result and of its space.
template <class Result, class Space, class... Context>
void offer_reports_on(nb::module_& module) {
    using Write = std::string (*)(const Result&, const Space&, Context...);
    const std::string subject = std::string("_of_") + python_name<Result> + "_on_" + python_name<Space>;
    offer(module, ("to_text" + subject).c_str(), static_cast<Write>(to_text));
    offer(module, ("to_json" + subject).c_str(), static_cast<Write>(to_json));
}

template <class Space>
PlainDimension plain_dimension(const Space& space, Method method, const Control& control) {
    return dimension(space, method, control);
}

}  // namespace

void offer_volumes(nb::module_& module) {
    const nb::class_<Volume> volumes(module, "VolumeValue");
    const nb::class_<VolumeSpace> spaces(module, "VolumeSpaceValue");
    offer(module, "volume_of_lists", volume_of_lists);
    offer(module, "parse_any_patches", parse_any_patches);
    offer(
        module, "read_any_patches",
        +[](const std::string& path, const ReadOptions& options) { return read_any_patches(path, options); });
    offer(module, "generate_octree", generate_octree);
    offer(module, "generate_extruded", generate_extruded);
    offer(module, "extrude", extrude);
    offer(module, "with_knots", with_knots);
    offer(
        module, "volume_knots", +[](const Volume& volume, std::size_t axis) { return volume.knots(axis); });
    offer(
        module, "volume_cells", +[](const Volume& volume) { return volume.cells(); });
    offer(
        module, "volume_cell_count", +[](const Volume& volume) { return volume.cells().size(); });
    offer(
        module, "faces", +[](const Volume& volume) { return volume.faces(); });
    offer(
        module, "cavities", +[](const Volume& volume) { return volume.cavities(); });
    offer(module, "volume_space_of", volume_space_of);
    offer(
        module, "volume", +[](const VolumeSpace& space) { return space.volume(); });
    offer(
        module, "volume_orders", +[](const VolumeSpace& space) {
            return std::array{space.degree(), space.smoothness()};
        });

    offer(module, "volume_dimension", plain_dimension<VolumeSpace>);
    offer(
        module, "volume_audit",
        +[](const VolumeSpace& space, VolumeFunctions functions, const Control& control) {
            return audit(space, functions, control);
        });
    offer(
        module, "volume_stability",
        +[](const VolumeSpace& space, const Control& control) { return stability(space, control); });
    offer(module, "cellwise_space_of", cellwise_space_of);
    offer(module, "cellwise_dimension", plain_dimension<CellwiseSpace>);

    offer_reports_on<PlainDimension, VolumeSpace>(module);
    offer_reports_on<PlainDimension, CellwiseSpace>(module);
    offer_reports_on<VolumeStability, VolumeSpace>(module);
    offer_reports_on<Audit, VolumeSpace, VolumeFunctions>(module);
    offer(
        module, "to_json_of_VolumePatch", +[](const VolumePatch& patch) { return to_json(patch); });
    offer(
        module, "to_tmesh_of_VolumePatch", +[](const VolumePatch& patch) { return to_tmesh(patch); });
    offer(module, "to_vtk", to_vtk);
}

}  // namespace tmesh::python
