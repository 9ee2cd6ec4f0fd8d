// The sweep from left to right that finds where lines meet.
#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "mesh/draft.hpp"
#include "mesh/knot_set.hpp"
#include "support/memory.hpp"
#include "tmesh/limits.hpp"

namespace tmesh {
namespace {

/// An end of a horizontal line.
struct LineEnd {
    Index y;
    Index line;
};

/// The left or the right ends of the horizontal lines. Those at knot x are ends[first[x]..first[x + 1]).
struct EndsByKnot {
    std::vector<Index> first;
    std::vector<LineEnd> ends;

    EndsByKnot(const Draft& draft, Index Line::*end)
        : first(draft.mesh.knots[Axis::x].size() + 2), ends(draft.horizontal_lines) {
        const std::vector<Line>& lines = draft.mesh.lines;
        for (Index line = 0; line < draft.horizontal_lines; ++line) {
            ++first[lines[line].*end + 2];
        }
        std::partial_sum(first.begin(), first.end(), first.begin());
        for (Index line = 0; line < draft.horizontal_lines; ++line) {
            ends[first[lines[line].*end + 1]++] = {lines[line].position, line};
        }
    }
};

/// The horizontal lines that the sweep line meets.
struct SweepFront {
    KnotSet heights;
    std::vector<Index> line_at;
};

class VerticalSweep {
public:
    explicit VerticalSweep(const Draft& draft)
        : draft_(draft), opening_(draft, &Line::from), closing_(draft, &Line::to) {}

    /// Calls visit(vertical line, front) for each vertical line in turn.
    template <class Visit>
    void run(Visit visit) const {
        const std::vector<Line>& lines = draft_.mesh.lines;
        const std::size_t heights = draft_.mesh.knots[Axis::y].size();
        SweepFront front{KnotSet(heights), std::vector<Index>(heights)};
        Index open = 0;
        Index close = 0;
        for (Index vertical = draft_.horizontal_lines; vertical < lines.size(); ++vertical) {
            const Index x = lines[vertical].position;
            for (; open < opening_.first[x + 1]; ++open) {
                front.heights.insert(opening_.ends[open].y);
                front.line_at[opening_.ends[open].y] = opening_.ends[open].line;
            }
            for (; close < closing_.first[x]; ++close) {
                // A later line at the same height may already have taken its place.
                if (const LineEnd& end = closing_.ends[close]; front.line_at[end.y] == end.line) {
                    front.heights.erase(end.y);
                }
            }
            visit(vertical, front);
        }
    }

private:
    const Draft& draft_;
    EndsByKnot opening_;
    EndsByKnot closing_;
};

/// Counts the vertices on each line into mesh.starts, and stops at the limit.
std::size_t count_vertices(Mesh::Data& mesh, const VerticalSweep& sweep) {
    mesh.starts.assign(mesh.lines.size() + 1, 0);
    std::size_t count = 0;
    sweep.run([&](Index vertical, const SweepFront& front) {
        Index own = 0;
        front.heights.for_each_between(mesh.lines[vertical].from, mesh.lines[vertical].to, [&](Index y) {
            ++mesh.starts[front.line_at[y] + 1];
            ++own;
        });
        mesh.starts[vertical + 1] = own;
        count += own;
        if (count > limits::vertices) {
            throw InputError(fmt::format("the mesh has more than {} vertices", limits::vertices));
        }
    });
    std::partial_sum(mesh.starts.begin(), mesh.starts.end(), mesh.starts.begin());
    return count;
}

/// Of several loose ends, the one that comes first in the file is reported.
void refuse_loose_ends(const Draft& draft) {
    const Mesh::Data& mesh = draft.mesh;
    struct LooseEnd {
        SourceLine source;
        Index line;
        Index knot;
    };
    std::vector<LooseEnd> loose;
    for (Index i = 0; i < mesh.lines.size(); ++i) {
        const Line& line = mesh.lines[i];
        const std::span<const Index> on = mesh.vertices_on(i);
        const auto knot_of = [&](Index vertex) {
            return mesh.vertices[vertex].knot(along(line.orientation));
        };
        if (on.empty() || knot_of(on.front()) != line.from) {
            loose.push_back({draft.source_of(i, line.from, line.from), i, line.from});
        } else if (knot_of(on.back()) != line.to) {
            loose.push_back({draft.source_of(i, line.to, line.to), i, line.to});
        }
    }
    if (!loose.empty()) {
        const LooseEnd& end =
            *std::min_element(loose.begin(), loose.end(),
                              [](const LooseEnd& a, const LooseEnd& b) { return a.source < b.source; });
        const Line& line = mesh.lines[end.line];
        const bool flat = line.orientation == Orientation::horizontal;
        draft.refuse("the segment's end {} lies on no other line", flat ? end.knot : line.position,
                     flat ? line.position : end.knot, end.source);
    }
}

}  // namespace

void find_vertices(Draft& draft) {
    Mesh::Data& mesh = draft.mesh;
    const VerticalSweep sweep(draft);
    const std::size_t count = count_vertices(mesh, sweep);
    require_memory(count, sizeof(Vertex) + sizeof(Cell) + 4 * sizeof(Index), "the mesh");
    mesh.vertices.reserve(count);
    mesh.stops.resize(2 * count);
    draft.line_below.assign(mesh.lines.size(), no_index);
    std::vector<Index> next(mesh.starts.begin(), mesh.starts.begin() + draft.horizontal_lines);
    std::size_t ends_met = 0;
    sweep.run([&](Index vertical, const SweepFront& front) {
        const Line& line = mesh.lines[vertical];
        if (const Index below = front.heights.last_before(line.from); below != no_index) {
            draft.line_below[vertical] = front.line_at[below];
        }
        front.heights.for_each_between(line.from, line.to, [&](Index y) {
            const auto vertex = static_cast<Index>(mesh.vertices.size());
            const Index horizontal = front.line_at[y];
            mesh.stops[next[horizontal]++] = mesh.stops[count + vertex] = vertex;
            mesh.vertices.push_back({line.position, y, horizontal, vertical, VertexPlace::interior});
            ends_met += static_cast<std::size_t>(int{y == line.from} + int{y == line.to} +
                                                 int{line.position == mesh.lines[horizontal].from} +
                                                 int{line.position == mesh.lines[horizontal].to});
        });
    });
    if (ends_met < 2 * mesh.lines.size()) {
        refuse_loose_ends(draft);
    }
}

}  // namespace tmesh
