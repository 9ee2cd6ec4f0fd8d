#include "io/read/tikz/skeleton.hpp"

#include <algorithm>
#include <array>
#include <map>

#include "support/disjoint_sets.hpp"

namespace tmesh::reading::tikz {
namespace {

/// Where two lines meet, with the next such point on each of them.
struct Junction {
    Index x;
    Index y;
    Index east = no_index;
    Index north = no_index;
    bool has_west = false;
    bool has_south = false;
};

/// By a sweep upward.
std::vector<Junction> junctions_of(const LineSet& lines, const Allowance& cells) {
    struct Rising {
        Index top;
        Index last_junction;
    };
    const std::span<const Line> sorted = lines.all(Orientation::vertical);
    std::vector<Line> verticals(sorted.begin(), sorted.end());
    std::sort(verticals.begin(), verticals.end(),
              [](const Line& a, const Line& b) { return a.from < b.from; });
    std::vector<Junction> junctions;
    std::map<Index, Rising> rising;
    auto next = verticals.begin();
    for (const Line& line : lines.all(Orientation::horizontal)) {
        for (; next != verticals.end() && next->from <= line.position; ++next) {
            rising[next->position] = {next->to, no_index};
        }
        const std::size_t first = junctions.size();
        for (auto at = rising.lower_bound(line.from); at != rising.end() && at->first <= line.to;) {
            if (at->second.top < line.position) {
                at = rising.erase(at);
                continue;
            }
            const Index here = to_index(junctions.size());
            const Index below = std::exchange(at->second.last_junction, here);
            junctions.push_back({.x = at->first,
                                 .y = line.position,
                                 .has_west = here > first,
                                 .has_south = below != no_index});
            if (here > first) {
                junctions[here - 1].east = here;
            }
            if (below != no_index) {
                junctions[below].north = here;
            }
            ++at;
        }
        // By Euler's formula, there are at least so many faces.
        cells.require(junctions.size() - std::min(junctions.size(), lines.all().size()));
    }
    return junctions;
}

enum Quadrant : std::uint8_t { north_east, north_west, south_west, south_east };

Index corner_of(Index junction, Quadrant quadrant) {
    return to_index(4 * std::size_t{junction} + quadrant);
}

/// Joins the corners that a walk around a face passes.
DisjointSets face_walks(const std::vector<Junction>& junctions) {
    DisjointSets walks(4 * junctions.size());
    for (Index v = 0; v < junctions.size(); ++v) {
        const auto join = [&](Quadrant own, Index other, Quadrant its) {
            walks.join(corner_of(v, own), corner_of(other, its));
        };
        const Junction& junction = junctions[v];
        if (junction.east != no_index) {
            join(north_east, junction.east, north_west);
            join(south_east, junction.east, south_west);
        } else {
            join(north_east, v, south_east);
        }
        if (junction.north != no_index) {
            join(north_east, junction.north, south_east);
            join(north_west, junction.north, south_west);
        } else {
            join(north_east, v, north_west);
        }
        if (!junction.has_west) {
            join(north_west, v, south_west);
        }
        if (!junction.has_south) {
            join(south_west, v, south_east);
        }
    }
    return walks;
}

}  // namespace

Skeleton skeleton_of(const LineSet& lines, const Allowance& cells) {
    std::vector<Junction> junctions = junctions_of(lines, cells);
    DisjointSets walks = face_walks(junctions);
    DisjointSets parts(junctions.size());
    for (Index v = 0; v < junctions.size(); ++v) {
        for (const auto& [next, side] :
             {std::pair(&junctions[v].east, south_east), std::pair(&junctions[v].north, north_west)}) {
            if (walks.find(corner_of(v, north_east)) == walks.find(corner_of(v, side))) {
                *next = no_index;
            } else {
                parts.join(v, *next);
            }
        }
    }
    // Each line is followed from its first junction, and its edges are used up.
    std::vector<Line> runs;
    std::vector<Index> starts;
    for (Index v = 0; v < junctions.size(); ++v) {
        for (const auto link : {&Junction::east, &Junction::north}) {
            Index last = v;
            while (junctions[last].*link != no_index) {
                last = std::exchange(junctions[last].*link, no_index);
            }
            if (last != v) {
                const Junction& start = junctions[v];
                runs.push_back(link == &Junction::east
                                   ? Line{Orientation::horizontal, start.y, start.x, junctions[last].x}
                                   : Line{Orientation::vertical, start.x, start.y, junctions[last].y});
                starts.push_back(v);
            }
        }
    }
    Skeleton skeleton{LineSet(runs), std::vector<Index>(runs.size())};
    std::map<Index, Index> numbers;
    for (std::size_t i = 0; i < runs.size(); ++i) {
        const Index part = numbers.try_emplace(parts.find(starts[i]), to_index(numbers.size())).first->second;
        skeleton.part_of[skeleton.lines.index_of(skeleton.lines.touching(runs[i]).front())] = part;
    }
    skeleton.parts = to_index(numbers.size());
    return skeleton;
}

}  // namespace tmesh::reading::tikz
