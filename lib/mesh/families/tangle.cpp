// A patch whose lines are shortened at random, but never below d + 2 vertices. So no edge is vanishable. Only
// the frame gives mono-vertices, at most two to an edge, so from degree 2 no edge is pinned either.
#include <array>

#include "mesh/families/pattern.hpp"

namespace tmesh::families {
namespace {

struct Strand {
    /// The crossing lines on which it ends.
    std::array<Index, 2> ends;
    Index vertices;
    Index wanted;

    [[nodiscard]] bool meets(Index line) const { return ends[0] <= line && line <= ends[1]; }
    [[nodiscard]] bool passes(Index line) const { return ends[0] < line && line < ends[1]; }
};

/// Takes the last vertex off one end, unless that leaves a corner or makes an edge too short.
bool shorten(Strand& own, Index position, std::size_t end, std::vector<Strand>& crossing, Index fewest) {
    Strand& last = crossing[own.ends.at(end)];
    if (own.vertices <= own.wanted || last.vertices <= fewest) {
        return false;
    }
    Index next = own.ends.at(end);
    do {
        next = end == 0 ? next + 1 : next - 1;
    } while (!crossing[next].meets(position));
    if (!crossing[next].passes(position)) {
        return false;
    }
    own.ends.at(end) = next;
    --own.vertices;
    --last.vertices;
    return true;
}

}  // namespace

Pattern tangle_pattern(Index size, Degree degree, Dice& dice) {
    // Horizontal, then vertical. Lines 1 and size + 1 are the frame.
    std::array<std::vector<Strand>, 2> strands;
    const std::array<Index, 2> fewest{static_cast<Index>(degree.x) + 2, static_cast<Index>(degree.y) + 2};
    std::vector<Index> tips;
    for (Index side = 0; side < 2; ++side) {
        strands.at(side).assign(size + 2, {{0, size + 2}, no_index, no_index});
        for (Index position = 2; position <= size; ++position) {
            strands.at(side)[position] = {
                {1, size + 1}, size + 1, dice.between(fewest.at(side), 2 * fewest.at(side))};
            tips.insert(tips.end(), {4 * position + 2 * side, 4 * position + 2 * side + 1});
        }
    }
    // Each end has its own pace, or all pieces would gather in the middle.
    std::vector<Index> paces(std::size_t{4} * (size + 1));
    for (const Index tip : tips) {
        paces[tip] = dice.one_in(2) ? 1 : dice.between(1, size);
    }
    for (bool changed = true; changed;) {
        changed = false;
        dice.keep(tips, tips.size());
        for (const Index tip : tips) {
            const Index side = tip / 2 % 2;
            for (Index step = 0; step < paces[tip] && shorten(strands.at(side)[tip / 4], tip / 4, tip % 2,
                                                              strands.at(1 - side), fewest.at(1 - side));
                 ++step) {
                changed = true;
            }
        }
    }
    Pattern pattern{size + 2, size + 2};
    for (Index side = 0; side < 2; ++side) {
        for (Index position = 1; position <= size + 1; ++position) {
            const auto [from, to] = strands.at(side)[position].ends;
            pattern.segments.push_back({static_cast<Orientation>(side), position, from, to});
        }
    }
    return pattern;
}

}  // namespace tmesh::families
