#include <fmt/format.h>

#include "tmesh/limits.hpp"
#include "volume/walls.hpp"

namespace tmesh {
namespace {

struct WallPart {
    Box box;
    Index axis;

    [[nodiscard]] Index knot() const { return box.low[axis]; }
};

/// A region with the walls inside it, cut to it and sorted by axis and knot.
struct Chamber {
    Box region;
    std::vector<WallPart> walls;
};

/// The plane that is most nearly a whole wall, unless it is far from the middle of those on its axis.
WallPart best_cut(const Chamber& chamber) {
    const auto on_axis = [&](Index axis) {
        return std::ranges::lower_bound(chamber.walls, axis, {}, &WallPart::axis);
    };
    std::pair<double, double> best{-1, 0};
    WallPart cut{};
    for (Index axis = 0; axis < 3; ++axis) {
        const auto begin = on_axis(axis);
        const auto end = on_axis(axis + 1);
        for (auto first = begin, last = begin; first != end; first = last) {
            double area = 0;
            for (; last != end && last->knot() == first->knot(); ++last) {
                area += static_cast<double>(area_of(last->box, axis));
            }
            const double balance =
                static_cast<double>(std::min(last - begin, end - first)) / static_cast<double>(end - begin);
            // In a list of cells each wall comes twice, once from each side.
            const double covered = std::min(area / static_cast<double>(area_of(chamber.region, axis)), 2.0);
            const std::pair score(covered * std::min(16 * balance, 1.0),
                                  balance * static_cast<double>(end - begin));
            if (score > best) {
                best = score;
                cut = *first;
            }
        }
    }
    return cut;
}

Chamber part_of(const Chamber& whole, const WallPart& cut, bool upper) {
    Chamber part{whole.region, {}};
    (upper ? part.region.low : part.region.high)[cut.axis] = cut.knot();
    for (const WallPart& wall : whole.walls) {
        if (upper ? wall.box.high[cut.axis] > cut.knot() : wall.box.low[cut.axis] < cut.knot()) {
            part.walls.push_back({common_part(wall.box, part.region), wall.axis});
        }
    }
    return part;
}

}  // namespace

std::vector<Box> boxes_between(std::span<const Wall> walls, const Box& region) {
    std::vector<Chamber> waiting{{region, {}}};
    std::vector<WallPart>& inner = waiting[0].walls;
    for (const Wall& wall : walls) {
        if (region.low[wall.axis] < wall.box.low[wall.axis] &&
            wall.box.low[wall.axis] < region.high[wall.axis]) {
            inner.push_back({wall.box, wall.axis});
        }
    }
    std::sort(inner.begin(), inner.end(), [](const WallPart& a, const WallPart& b) {
        return std::pair(a.axis, a.knot()) < std::pair(b.axis, b.knot());
    });
    std::vector<Box> boxes;
    while (!waiting.empty()) {
        const Chamber chamber = std::move(waiting.back());
        waiting.pop_back();
        if (chamber.walls.empty()) {
            boxes.push_back(chamber.region);
            continue;
        }
        if (boxes.size() >= limits::volume_boxes) {
            throw InputError(
                fmt::format("the walls cut the volume into more than {} boxes", limits::volume_boxes));
        }
        const WallPart cut = best_cut(chamber);
        waiting.push_back(part_of(chamber, cut, true));
        waiting.push_back(part_of(chamber, cut, false));
    }
    return boxes;
}

}  // namespace tmesh
