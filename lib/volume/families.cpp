#include <fmt/format.h>

#include <cmath>
#include <utility>

#include "mesh/families/dice.hpp"
#include "tmesh/limits.hpp"
#include "tmesh/volume_families.hpp"
#include "volume/box_tree.hpp"

namespace tmesh {
namespace {

/// So many gaps, spaced as in a planar mesh.
std::vector<Rational> spaced_knots(Index gaps, FamilyOptions options, std::uint64_t stream,
                                   const Control& control) {
    options.size = gaps;
    options.seed += stream << 32U;
    const Mesh grid = generate_mesh(Family::tensor, options, control);
    return {grid.knots(Axis::x).begin(), grid.knots(Axis::x).end()};
}

void require_few_cells(double cells) {
    if (cells < 1 || cells > limits::volume_boxes) {
        throw InputError(fmt::format("a volume has from 1 to {} cells", limits::volume_boxes));
    }
}

/// How many cells to cut on each level, from the top down: about half of those that there are.
std::vector<std::size_t> cuts_by_level(std::size_t cells) {
    constexpr std::size_t levels = 4;
    // A cut adds seven cells, and the deepest level holds three in four of the cuts.
    std::vector<std::size_t> cuts{cells * 3 / 28};
    while (cuts.back() > 8 && cuts.size() < levels) {
        cuts.push_back((cuts.back() + 3) / 4);
    }
    return {cuts.rbegin(), cuts.rend()};
}

}  // namespace

Volume generate_extruded(Family family, const FamilyOptions& options, const Control& control) {
    const Mesh mesh = generate_mesh(family, options, control);
    const Index layers = options.size.value_or(family == Family::pinwheel ? 1 : 10);
    require_few_cells(static_cast<double>(mesh.cells().size()) * layers);
    return extrude(mesh, spaced_knots(layers, options, 1, control));
}

Volume generate_octree(const FamilyOptions& options, const Control& control) {
    const std::size_t size = options.size.value_or(10);
    require_few_cells(std::pow(static_cast<double>(size), 3));
    const std::vector<std::size_t> cuts = cuts_by_level(size * size * size);
    Index roots = 1;
    while (std::size_t{roots} * roots * roots < 2 * cuts.front()) {
        ++roots;
    }
    Index side = Index{1} << cuts.size();
    std::array<std::vector<Rational>, 3> knots;
    for (std::size_t axis = 0; axis < 3; ++axis) {
        knots[axis] = spaced_knots(roots * side, options, axis, control);
    }
    VolumeBuilder builder;
    // Cuts a cube into parts^3 cubes, and lists their low corners.
    const auto cut = [&](const std::array<Index, 3>& low, Index parts,
                         std::vector<std::array<Index, 3>>& corners) {
        for (std::size_t axis = 0; axis < 3; ++axis) {
            const auto [u, v] = other_axes(axis);
            for (Index k = 1; k < parts; ++k) {
                builder.wall(axis, knots[axis][low[axis] + k * side], knots[u][low[u]], knots[v][low[v]],
                             knots[u][low[u] + parts * side], knots[v][low[v] + parts * side]);
            }
        }
        for (Index k = 0; k < parts * parts * parts; ++k) {
            corners.push_back({low[0] + k % parts * side, low[1] + k / parts % parts * side,
                               low[2] + k / parts / parts * side});
        }
    };
    builder.box(knots[0].front(), knots[1].front(), knots[2].front(), knots[0].back(), knots[1].back(),
                knots[2].back());
    std::vector<std::array<Index, 3>> corners;
    cut({0, 0, 0}, roots, corners);
    families::Dice dice(options.seed);
    for (const std::size_t count : cuts) {
        control.checkpoint();
        dice.keep(corners, count);
        side /= 2;
        for (const std::array<Index, 3>& corner : std::exchange(corners, {})) {
            cut(corner, 2, corners);
        }
    }
    return builder.build();
}

}  // namespace tmesh
