#include "volume/chains.hpp"

#include <fmt/format.h>

#include <numeric>
#include <tuple>

#include "support/memory.hpp"
#include "support/parallel.hpp"
#include "tmesh/limits.hpp"

namespace tmesh {
namespace {

using KnotTriple = std::array<Index, 3>;
/// Of the two planes through a line, in the order of their axes.
using SheetCounts = std::array<Multiplicity, 2>;

/// A side of a face, on a line along some axis.
struct FaceSide {
    std::array<Index, 2> line;
    Index from;
    Index to;
    SheetCounts sheets;
};

/// The corners along one axis: sorted by line and then by knot, each with the sheets that lead on to the
/// next.
struct CornerLines {
    std::vector<Index> corners;
    std::vector<SheetCounts> links;
};

std::vector<KnotTriple> corners_of(const Volume& volume) {
    std::vector<KnotTriple> corners;
    corners.reserve(8 * volume.cells().size());
    for (const Box& cell : volume.cells()) {
        for (unsigned k = 0; k < 8; ++k) {
            corners.push_back({(k & 4U) != 0 ? cell.high[0] : cell.low[0],
                               (k & 2U) != 0 ? cell.high[1] : cell.low[1],
                               (k & 1U) != 0 ? cell.high[2] : cell.low[2]});
        }
    }
    std::sort(corners.begin(), corners.end());
    corners.erase(std::unique(corners.begin(), corners.end()), corners.end());
    return corners;
}

std::vector<FaceSide> sides_along(const VolumeSpace& space, std::size_t axis) {
    const std::array<std::size_t, 2> others = other_axes(axis);
    std::vector<FaceSide> sides;
    for (const Face& face : space.volume().faces()) {
        if (face.axis != axis) {
            SheetCounts sheets{};
            sheets[face.axis == others[0] ? 0 : 1] = static_cast<Multiplicity>(space.multiplicity(face));
            for (const KnotTriple& at : {face.box.low, face.box.high}) {
                sides.push_back(
                    {{at[others[0]], at[others[1]]}, face.box.low[axis], face.box.high[axis], sheets});
            }
        }
    }
    std::sort(sides.begin(), sides.end(), [](const FaceSide& a, const FaceSide& b) {
        return std::tie(a.line, a.from) < std::tie(b.line, b.from);
    });
    return sides;
}

/// Between two corners the jump across a line is one polynomial, so only the sheets count that touch all the
/// way.
CornerLines corner_lines(const VolumeSpace& space, std::span<const KnotTriple> corners, std::size_t axis) {
    const std::array<std::size_t, 2> others = other_axes(axis);
    const auto line_of = [&](Index corner) {
        return std::array{corners[corner][others[0]], corners[corner][others[1]]};
    };
    CornerLines result{std::vector<Index>(corners.size()), std::vector<SheetCounts>(corners.size())};
    std::iota(result.corners.begin(), result.corners.end(), 0);
    std::ranges::stable_sort(result.corners, {}, line_of);
    const std::vector<FaceSide> sides = sides_along(space, axis);
    auto next = sides.begin();
    std::vector<FaceSide> open;
    for (std::size_t i = 0; i + 1 < corners.size(); ++i) {
        const std::array<Index, 2> line = line_of(result.corners[i]);
        if (line != line_of(result.corners[i + 1])) {
            continue;
        }
        SheetCounts least{on_boundary, on_boundary};
        const Index end = corners[result.corners[i + 1]][axis];
        for (Index at = corners[result.corners[i]][axis]; at < end && least[0] > 0 && least[1] > 0;) {
            for (; next != sides.end() && std::tie(next->line, next->from) <= std::tie(line, at); ++next) {
                open.push_back(*next);
            }
            std::erase_if(open, [&](const FaceSide& side) { return side.line != line || side.to <= at; });
            SheetCounts most{};
            at = next != sides.end() && next->line == line ? std::min(next->from, end) : end;
            for (const FaceSide& side : open) {
                most = {std::max(most[0], side.sheets[0]), std::max(most[1], side.sheets[1])};
                at = std::min(at, side.to);
            }
            least = {std::min(least[0], most[0]), std::min(least[1], most[1])};
        }
        result.links[i] = least[0] > 0 && least[1] > 0 ? least : SheetCounts{};
    }
    return result;
}

}  // namespace

Chains::Chains(const VolumeSpace& space, const Control& control) {
    const std::vector<KnotTriple> corners = corners_of(space.volume());
    std::array<CornerLines, 3> lines;
    parallel_for(3, control, [&](std::size_t axis) {
        control.checkpoint({"finding the edges", axis, 3});
        lines[axis] = corner_lines(space, corners, axis);
    });

    std::vector<std::array<Multiplicity, 3>> orders(corners.size());
    for (std::size_t axis = 0; axis < 3; ++axis) {
        for (std::size_t i = 0; i + 1 < corners.size(); ++i) {
            for (std::size_t k = 0; k < 4; ++k) {
                Multiplicity& own = orders[lines[axis].corners[i + k / 2]][other_axes(axis)[k % 2]];
                own = std::max(own, lines[axis].links[i][k % 2]);
            }
        }
    }
    std::vector<std::size_t> first{0};
    for (const auto& [a, b, c] : orders) {
        first.push_back(first.back() + std::size_t{a} * b * c);
    }
    if (first.back() > limits::cofactors) {
        throw InputError(
            fmt::format("the space has {} cofactors, and the limit is {}", first.back(), limits::cofactors));
    }
    require_memory(first.back(), 4 * sizeof(VolumeCofactor), "the cofactor system");
    cofactors_.resize(first.back());

    for (std::size_t axis = 0; axis < 3; ++axis) {
        control.checkpoint();
        const CornerLines& own = lines[axis];
        const std::array<std::size_t, 2> others = other_axes(axis);
        const auto leads_on = [&](std::size_t i, const std::array<Multiplicity, 3>& order) {
            return own.links[i][0] > order[others[0]] && own.links[i][1] > order[others[1]];
        };
        const auto add_chain = [&](std::size_t i, std::array<Multiplicity, 3> order) {
            do {
                const std::array<Multiplicity, 3>& counts = orders[own.corners[i]];
                for (order[axis] = 0; order[axis] < counts[axis]; ++order[axis]) {
                    const std::size_t number =
                        first[own.corners[i] + 1] - 1 -
                        static_cast<std::size_t>((order[0] * counts[1] + order[1]) * counts[2] + order[2]);
                    cofactors_[number].knots = corners[own.corners[i]];
                    cofactors_[number].orders = order;
                    cofactors_[number].chains[axis] = size();
                    members_.push_back(static_cast<Index>(number));
                }
            } while (leads_on(i++, order));
            axes_.push_back(static_cast<std::uint8_t>(axis));
            starts_.push_back(members_.size());
        };
        for (std::size_t i = 0; i < corners.size(); ++i) {
            std::array<Multiplicity, 3> order{};
            for (Multiplicity& a = order[others[0]]; a < orders[own.corners[i]][others[0]]; ++a) {
                for (Multiplicity& b = order[others[1]] = 0; b < orders[own.corners[i]][others[1]]; ++b) {
                    if (i == 0 || !leads_on(i - 1, order)) {
                        add_chain(i, order);
                    }
                }
            }
        }
    }
}

}  // namespace tmesh
