// The sweep from left to right that finds where lines meet.
#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <numeric>

#include "mesh/draft.hpp"
#include "support/memory.hpp"
#include "tmesh/limits.hpp"

namespace tmesh {
namespace {

/// The horizontal lines, sorted by one of their ends.
std::vector<Index> horizontals_by(const Draft& draft, Index Line::*end) {
    std::vector<Index> next(draft.mesh.knots[Axis::x].size() + 1);
    for (Index line = 0; line < draft.horizontal_lines; ++line) {
        ++next[draft.mesh.lines[line].*end + 1];
    }
    std::partial_sum(next.begin(), next.end(), next.begin());
    std::vector<Index> sorted(draft.horizontal_lines);
    for (Index line = 0; line < draft.horizontal_lines; ++line) {
        sorted[next[draft.mesh.lines[line].*end]++] = line;
    }
    return sorted;
}

/// The horizontal lines that the sweep line meets, by their y.
using SweepFront = std::map<Index, Index>;

/// Calls visit(vertical line, front) for each vertical line in turn.
template <class Visit>
void sweep_verticals(const Draft& draft, Visit visit) {
    const std::vector<Line>& lines = draft.mesh.lines;
    const std::vector<Index> opening = horizontals_by(draft, &Line::from);
    const std::vector<Index> closing = horizontals_by(draft, &Line::to);
    auto open = opening.begin();
    auto close = closing.begin();
    SweepFront front;
    for (Index vertical = draft.horizontal_lines; vertical < lines.size(); ++vertical) {
        const Index x = lines[vertical].position;
        for (; open != opening.end() && lines[*open].from <= x; ++open) {
            front[lines[*open].position] = *open;
        }
        for (; close != closing.end() && lines[*close].to < x; ++close) {
            // A later line at the same height may already have taken its place.
            const auto found = front.find(lines[*close].position);
            if (found->second == *close) {
                front.erase(found);
            }
        }
        visit(vertical, front);
    }
}

/// Counts the vertices on each line into mesh.starts, and stops at the limit.
std::size_t count_vertices(Draft& draft) {
    Mesh::Data& mesh = draft.mesh;
    mesh.starts.assign(mesh.lines.size() + 1, 0);
    std::size_t count = 0;
    sweep_verticals(draft, [&](Index vertical, const SweepFront& front) {
        const Line& line = mesh.lines[vertical];
        for (auto met = front.lower_bound(line.from); met != front.end() && met->first <= line.to; ++met) {
            ++mesh.starts[met->second + 1];
            ++mesh.starts[vertical + 1];
        }
        count += mesh.starts[vertical + 1];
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
    const std::size_t count = count_vertices(draft);
    require_memory(count, sizeof(Vertex) + sizeof(Cell) + 4 * sizeof(Index), "the mesh");
    mesh.vertices.reserve(count);
    mesh.stops.resize(2 * count);
    draft.line_below.assign(mesh.lines.size(), no_index);
    std::vector<Index> next = mesh.starts;
    sweep_verticals(draft, [&](Index vertical, const SweepFront& front) {
        const Line& line = mesh.lines[vertical];
        auto met = front.lower_bound(line.from);
        if (met != front.begin()) {
            draft.line_below[vertical] = std::prev(met)->second;
        }
        for (; met != front.end() && met->first <= line.to; ++met) {
            const auto vertex = static_cast<Index>(mesh.vertices.size());
            mesh.stops[next[met->second]++] = mesh.stops[next[vertical]++] = vertex;
            mesh.vertices.push_back(
                {line.position, met->first, met->second, vertical, VertexPlace::interior});
        }
    });
    refuse_loose_ends(draft);
}

}  // namespace tmesh
