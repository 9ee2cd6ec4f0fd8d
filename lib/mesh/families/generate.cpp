// Chooses a family's pattern, and gives its lines their coordinates.
#include <fmt/format.h>

#include "mesh/families/pattern.hpp"
#include "support/memory.hpp"
#include "tmesh/families.hpp"
#include "tmesh/limits.hpp"
#include "tmesh/mesh_builder.hpp"

namespace tmesh {
namespace families {
namespace {

Pattern pattern_of(Family family, Index size, Degree degree, Dice& dice) {
    switch (family) {
        case Family::tensor:
            return tensor_pattern(size);
        case Family::quadtree:
            return quadtree_pattern(size, 5, dice);
        case Family::deep_quadtree:
            return quadtree_pattern(size, no_index, dice);
        case Family::patch:
            return patch_pattern(size);
        case Family::weave:
            return weave_pattern(size, degree, {2, 2}, 3);
        case Family::long_weave:
            return weave_pattern(size, degree, {2, 4}, 2);
        case Family::mixed_weave:
            return weave_pattern(size, degree, {1, 2}, 3);
        case Family::random_weave:
            return random_weave_pattern(size, degree, dice);
        case Family::pinwheel:
            return pinwheel_pattern(size, degree);
        case Family::random:
            return random_pattern(size, degree, dice);
        case Family::tangle:
            return tangle_pattern(size, degree, dice);
    }
    throw InputError("there is no such family");
}

Integer widest_gap(Index gaps, const FamilyOptions& options) {
    if (!options.digits) {
        return options.spacing == Spacing::even ? 1 : 1000;
    }
    if (options.spacing == Spacing::even) {
        throw InputError("a number of digits needs random spacing");
    }
    if (*options.digits > limits::digits) {
        throw InputError(fmt::format("a number may have at most {} digits", limits::digits));
    }
    require_memory(gaps, *options.digits, "the coordinates");
    Integer widest = (pow(Integer(10), static_cast<unsigned>(*options.digits)) - 1) / gaps;
    if (widest == 0) {
        throw InputError(
            fmt::format("{} lines do not fit into coordinates of {} digits", gaps + 1, *options.digits));
    }
    return widest;
}

std::vector<Coordinate> spaced_coordinates(MeshBuilder& builder, Index gaps, const FamilyOptions& options,
                                           Dice& dice) {
    const Integer widest = widest_gap(gaps, options);
    std::vector<Coordinate> coordinates;
    for (Integer value = 0; coordinates.size() <= gaps; value += dice.up_to(widest)) {
        coordinates.push_back(builder.coordinate(Rational(value)));
    }
    return coordinates;
}

}  // namespace

void require_grid(std::uint64_t width, std::uint64_t height) {
    if (width + 1 > limits::vertices / (height + 1)) {
        throw InputError(
            fmt::format("a mesh of this size would pass the limit of {} vertices", limits::vertices));
    }
}

}  // namespace families

Mesh generate_mesh(Family family, const FamilyOptions& options, const Control& control) {
    validate(options.degree);
    const Index size = options.size.value_or(family == Family::pinwheel ? 1 : 10);
    if (size == 0) {
        throw InputError("the size must be at least 1");
    }
    families::require_grid(size, size);
    families::Dice shape_dice(options.seed);
    families::Dice spacing_dice = shape_dice.split();
    const families::Pattern pattern = families::pattern_of(family, size, options.degree, shape_dice);
    control.checkpoint({"building the mesh"});

    MeshBuilder builder;
    const std::vector<Coordinate> x =
        families::spaced_coordinates(builder, pattern.width, options, spacing_dice);
    const std::vector<Coordinate> y =
        families::spaced_coordinates(builder, pattern.height, options, spacing_dice);
    builder.box(x.front(), y.front(), x.back(), y.back());
    for (const Line& segment : pattern.segments) {
        const bool horizontal = segment.orientation == Orientation::horizontal;
        const std::vector<Coordinate>& ends = horizontal ? x : y;
        builder.segment(segment.orientation, (horizontal ? y : x)[segment.position], ends[segment.from],
                        ends[segment.to]);
    }
    return builder.build();
}

}  // namespace tmesh
