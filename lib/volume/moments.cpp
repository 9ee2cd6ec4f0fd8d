#include "volume/moments.hpp"

#include <map>
#include <set>

#include "support/disjoint_sets.hpp"

namespace tmesh {
namespace {

/// Once the edges hold, the jump across a plane is one polynomial on each part that its sheet leaves free.
/// The first corner of a bounded part is the upper left or the lower right corner of a face. Cofactors that
/// edges in the plane join make no jump outside their own rectangle.
void add_hole_blocks(const Chains& chains, const Sheets& sheets, std::size_t axis, MomentSystem& system) {
    const std::array<std::size_t, 2> in = other_axes(axis);
    std::map<std::pair<std::array<Index, 3>, int>, std::vector<Index>> by_place;
    const auto in_plane = [&](const MomentBlock& block) {
        return !block.axes[axis] && block.axes[in[0]] != block.axes[in[1]];
    };
    for (const MomentSystem& part : parts_of(system, in_plane)) {
        const std::vector<Index>& group = part.cofactors;
        const VolumeCofactor& first = chains.cofactors()[group.front()];
        Box hull{first.knots, first.knots};
        for (const Index cofactor : group) {
            hull = hull_of(hull, {chains.cofactors()[cofactor].knots, chains.cofactors()[cofactor].knots});
        }
        if (sheets.covering(hull, axis) > first.orders[axis]) {
            continue;
        }
        // The face may lie just outside the rectangle.
        Box reach = hull;
        reach.low[in[0]] -= std::min<Index>(reach.low[in[0]], 1);
        reach.low[in[1]] -= std::min<Index>(reach.low[in[1]], 1);
        std::set<std::array<Index, 3>> places;
        sheets.for_each_face(reach, axis, [&](const Box& face, int multiplicity) {
            for (const std::size_t k : {0U, 1U}) {
                Box square{face.low, face.low};
                square.low[in[k]] = square.high[in[k]] = face.high[in[k]];
                ++square.high[in[0]];
                ++square.high[in[1]];
                if (multiplicity > first.orders[axis] && common_part(square, hull) == square &&
                    sheets.covering(square, axis) <= first.orders[axis]) {
                    places.insert(square.low);
                }
            }
        });
        for (const std::array<Index, 3>& place : places) {
            std::ranges::copy_if(group, std::back_inserter(by_place[{place, first.orders[axis]}]),
                                 [&](Index cofactor) {
                                     const std::array<Index, 3>& at = chains.cofactors()[cofactor].knots;
                                     return at[in[0]] <= place[in[0]] && at[in[1]] <= place[in[1]];
                                 });
        }
    }
    for (auto& [place, cofactors] : by_place) {
        if (!cofactors.empty()) {
            system.blocks.push_back({{axis != 0, axis != 1, axis != 2}, std::move(cofactors)});
        }
    }
}

}  // namespace

MomentSystem moment_system(std::vector<Index> cofactors, const Chains& chains, const Sheets& sheets) {
    MomentSystem system{std::move(cofactors)};
    std::map<Index, std::vector<Index>> by_chain;
    for (const Index cofactor : system.cofactors) {
        for (const Index chain : chains.cofactors()[cofactor].chains) {
            by_chain[chain].push_back(cofactor);
        }
    }
    for (auto& [chain, members] : by_chain) {
        system.blocks.push_back({{}, std::move(members)});
        system.blocks.back().axes[chains.axis(chain)] = true;
    }
    for (std::size_t axis = 0; axis < 3; ++axis) {
        add_hole_blocks(chains, sheets, axis, system);
    }
    return system;
}

std::vector<MomentSystem> parts_of(const MomentSystem& system,
                                   const std::function<bool(const MomentBlock&)>& test) {
    DisjointSets sets(system.cofactors.size());
    std::vector<const MomentBlock*> blocks;
    for (const MomentBlock& block : system.blocks) {
        if (!test || test(block)) {
            blocks.push_back(&block);
            const Index first = system.column_of(block.cofactors.front());
            std::ranges::for_each(block.cofactors,
                                  [&](Index cofactor) { sets.join(first, system.column_of(cofactor)); });
        }
    }
    std::vector<MomentSystem> parts;
    std::vector<std::size_t> part_of(system.cofactors.size());
    for (Index column = 0; column < part_of.size(); ++column) {
        // A set is named by its least member.
        part_of[column] = sets.find(column) == column ? parts.size() : part_of[sets.find(column)];
        parts.resize(std::max(parts.size(), part_of[column] + 1));
        parts[part_of[column]].cofactors.push_back(system.cofactors[column]);
    }
    for (const MomentBlock* const block : blocks) {
        parts[part_of[system.column_of(block->cofactors.front())]].blocks.push_back(*block);
    }
    return parts;
}

}  // namespace tmesh
