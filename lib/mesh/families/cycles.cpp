// Meshes with a cycle of four T l-edges of at most d + 2 vertices each. Two vertices of each lie on the
// cycle, so none of the four can be the first to get d + 1 mono-vertices: they stay in the CNDC.
#include <algorithm>

#include "mesh/families/pattern.hpp"
#include "mesh/families/unit_grid.hpp"
#include "tmesh/error.hpp"

namespace tmesh::families {
namespace {

void require_cycle_degree(Degree degree) {
    if (std::min(degree.x, degree.y) < 1) {
        throw InputError("this family needs a degree of at least 1");
    }
}

/// One axis of a pinwheel's tile: two lines of the cycle, with `far` cross-cuts on either side. An edge of
/// the cycle crosses them all on one side, and `near` of them on the other.
struct PinwheelAxis {
    Index far;
    Index near;

    explicit PinwheelAxis(int degree)
        : far(static_cast<Index>(degree) / 2 + 1), near(static_cast<Index>(degree) - far) {}

    [[nodiscard]] Index lines() const { return 2 * far + 2; }
    [[nodiscard]] Index cycle_start(Index tile) const { return tile * lines() + far + 1; }
};

/// A rectangle's two lines on one axis.
struct CycleSides {
    Index low;
    Index high;
};

CycleSides random_sides(Index size, Index degree, Dice& dice) {
    const Index width = dice.between(1, std::min((degree + 1) / 2, size - 4));
    const Index low = dice.between(2, size - 2 - width);
    return {low, low + width};
}

void plant_cycle(UnitGrid& grid, Index size, Degree degree, Dice& dice) {
    const CycleSides x = random_sides(size, static_cast<Index>(degree.x), dice);
    const CycleSides y = random_sides(size, static_cast<Index>(degree.y), dice);
    // Each side overhangs the next corner anticlockwise, or else two sides could end in one point.
    const auto plant = [&](Orientation orientation, Index position, CycleSides span, bool forward) {
        const Index spare = static_cast<Index>(degree.on(along(orientation))) - (span.high - span.low);
        const Index behind = dice.between(0, spare);
        const Index from = span.low - std::min(behind + (forward ? 0 : 1), span.low - 1);
        const Index to = std::min(span.high + spare - behind + (forward ? 1 : 0), size - 1);
        grid.keep({orientation, position, from, to});
        grid.remove({orientation, position, from - 1});
        grid.remove({orientation, position, to});
    };
    plant(Orientation::horizontal, y.low, x, true);
    plant(Orientation::vertical, x.high, y, true);
    plant(Orientation::horizontal, y.high, x, false);
    plant(Orientation::vertical, x.low, y, false);
}

}  // namespace

Pattern pinwheel_pattern(Index copies, Degree degree) {
    require_cycle_degree(degree);
    const PinwheelAxis x(degree.x);
    const PinwheelAxis y(degree.y);
    require_grid(std::uint64_t{copies} * x.lines() + 1, std::uint64_t{copies} * y.lines() + 1);
    Pattern pattern{copies * x.lines() + 1, copies * y.lines() + 1};
    const auto add_lines = [&](Orientation orientation, const PinwheelAxis& across, const PinwheelAxis& along,
                               bool mirrored) {
        for (Index position = 1; position <= copies * across.lines(); ++position) {
            const Index first = across.cycle_start((position - 1) / across.lines());
            if (position != first && position != first + 1) {
                pattern.segments.push_back({orientation, position, 0, copies * along.lines() + 1});
                continue;
            }
            const bool forward = (position == first) != mirrored;
            for (Index tile = 0; tile < copies; ++tile) {
                const Index start = along.cycle_start(tile);
                pattern.segments.push_back({orientation, position, start - (forward ? along.near : along.far),
                                            start + 1 + (forward ? along.far : along.near)});
            }
        }
    };
    // The unstable cycle has two near ends at one corner. Below degree 3 they would stop there together.
    add_lines(Orientation::horizontal, y, x, false);
    add_lines(Orientation::vertical, x, y, x.near == 0 && y.near == 0);
    return pattern;
}

Pattern random_pattern(Index size, Degree degree, Dice& dice) {
    require_cycle_degree(degree);
    if (size < 5) {
        throw InputError("a random mesh needs a size of at least 5");
    }
    UnitGrid grid(size);
    plant_cycle(grid, size, degree, dice);
    // Lines that stop short of the boundary are T l-edges; how many do, and how often they break, varies.
    const Index anchored_rarity = dice.between(2, 5);
    const Index cut_rarity = dice.between(4, 30);
    std::vector<UnitEdge> cuts;
    for (const Orientation orientation : both_orientations) {
        for (Index position = 1; position < size; ++position) {
            const bool trimmed = position > 1 && position + 1 < size && !dice.one_in(anchored_rarity);
            for (Index from = 0; from < size; ++from) {
                if (trimmed && (from == 0 || from + 1 == size)) {
                    grid.remove({orientation, position, from});
                } else if (dice.one_in(cut_rarity)) {
                    cuts.push_back({orientation, position, from});
                }
            }
        }
    }
    grid.remove_in_random_order(std::move(cuts), dice);
    return grid.pattern();
}

}  // namespace tmesh::families
