// What happens along single lines: merging, multiplicities, l-edges.
#include <algorithm>
#include <array>
#include <numeric>
#include <tuple>

#include "mesh/draft.hpp"
#include "tmesh/limits.hpp"

namespace tmesh {
namespace {

struct MultiplicityStep {
    Index knot;
    Multiplicity multiplicity;
    int change;
};

/// At each point the largest multiplicity counts, and on each edge the smallest of those.
void assign_varying_multiplicities(Draft& draft, Index line) {
    std::vector<MultiplicityStep> steps;
    for (const Piece& piece : draft.pieces_of(line)) {
        steps.push_back({piece.from, piece.multiplicity, 1});
        steps.push_back({piece.to, piece.multiplicity, -1});
    }
    std::sort(steps.begin(), steps.end(), [](const auto& a, const auto& b) { return a.knot < b.knot; });

    Mesh::Data& mesh = draft.mesh;
    const Axis axis = along(mesh.lines[line].orientation);
    const auto knot_at = [&](Index stop) { return mesh.vertices[mesh.stops[stop]].knot(axis); };
    std::array<int, limits::degree + 2> covering{};
    Multiplicity largest = 0;
    auto step = steps.begin();
    const auto advance = [&] {
        for (const Index knot = step->knot; step->knot == knot; ++step) {
            covering[step->multiplicity] += step->change;
            largest = std::max(largest, step->multiplicity);
        }
        while (covering[largest] == 0) {
            --largest;
        }
    };
    for (Index stop = mesh.starts[line]; stop + 1 < mesh.starts[line + 1]; ++stop) {
        if (step->knot == knot_at(stop)) {
            advance();
        }
        Multiplicity smallest = largest;
        while (step->knot < knot_at(stop + 1)) {
            advance();
            smallest = std::min(smallest, largest);
        }
        mesh.multiplicities[stop] = smallest;
    }
}

/// Counts them into their positions, where a file usually has them in order already.
std::vector<Piece> sorted_pieces(const Draft& draft) {
    const std::size_t heights = draft.mesh.knots[Axis::y].size();
    const auto slot = [&](const Piece& piece) {
        return piece.position + (piece.orientation == Orientation::vertical ? heights : 0);
    };
    std::vector<Index> first(heights + draft.mesh.knots[Axis::x].size() + 2);
    for (const Piece& piece : draft.pieces) {
        ++first[slot(piece) + 2];
    }
    std::partial_sum(first.begin(), first.end(), first.begin());
    std::vector<Piece> sorted(draft.pieces.size());
    for (const Piece& piece : draft.pieces) {
        sorted[first[slot(piece) + 1]++] = piece;
    }
    const auto precedes = [](const Piece& a, const Piece& b) {
        return std::tie(a.from, a.source, a.name) < std::tie(b.from, b.source, b.name);
    };
    for (std::size_t i = 0; i + 2 < first.size(); ++i) {
        if (!std::is_sorted(sorted.begin() + first[i], sorted.begin() + first[i + 1], precedes)) {
            std::sort(sorted.begin() + first[i], sorted.begin() + first[i + 1], precedes);
        }
    }
    return sorted;
}

}  // namespace

void merge_pieces(Draft& draft) {
    draft.pieces = sorted_pieces(draft);
    std::vector<Line>& lines = draft.mesh.lines;
    std::vector<Index>& names = draft.mesh.line_names;
    lines.reserve(draft.pieces.size());
    names.reserve(draft.pieces.size());
    draft.first_piece.reserve(draft.pieces.size() + 1);
    for (Index i = 0; i < draft.pieces.size(); ++i) {
        const Piece& piece = draft.pieces[i];
        if (!lines.empty() && lines.back().orientation == piece.orientation &&
            lines.back().position == piece.position && lines.back().to >= piece.from) {
            lines.back().to = std::max(lines.back().to, piece.to);
            names.back() = std::min(names.back(), piece.name);
        } else {
            lines.push_back({piece.orientation, piece.position, piece.from, piece.to});
            names.push_back(piece.name);
            draft.first_piece.push_back(i);
            draft.horizontal_lines += piece.orientation == Orientation::horizontal ? 1 : 0;
        }
    }
    draft.first_piece.push_back(to_index(draft.pieces.size()));
}

void assign_multiplicities(Draft& draft) {
    draft.mesh.multiplicities.assign(draft.mesh.stops.size(), 1);
    for (Index line = 0; line < draft.mesh.lines.size(); ++line) {
        const std::span<const Piece> pieces = draft.pieces_of(line);
        if (std::any_of(pieces.begin(), pieces.end(),
                        [](const Piece& piece) { return piece.multiplicity > 1; })) {
            assign_varying_multiplicities(draft, line);
        }
    }
}

void find_l_edges(Draft& draft) {
    Mesh::Data& mesh = draft.mesh;
    constexpr std::array<LEdgeKind, 3> by_interior_ends{LEdgeKind::cross_cut, LEdgeKind::ray,
                                                        LEdgeKind::t_edge};
    mesh.l_edges.reserve(mesh.lines.size());
    for (Index line = 0; line < mesh.lines.size(); ++line) {
        if (!draft.meets_boundary[line]) {
            mesh.l_edges.push_back({line, mesh.lines[line].from, mesh.lines[line].to, LEdgeKind::t_edge});
            continue;
        }
        const Axis axis = along(mesh.lines[line].orientation);
        const Index last = mesh.starts[line + 1] - 1;
        for (Index stop = mesh.starts[line]; stop < last; ++stop) {
            const Index first = stop;
            while (stop < last && mesh.multiplicities[stop] != on_boundary) {
                ++stop;
            }
            if (stop > first) {
                const Vertex& from = mesh.vertices[mesh.stops[first]];
                const Vertex& to = mesh.vertices[mesh.stops[stop]];
                const auto interior = [](const Vertex& end) {
                    return end.place == VertexPlace::interior ? 1U : 0U;
                };
                mesh.l_edges.push_back(
                    {line, from.knot(axis), to.knot(axis), by_interior_ends[interior(from) + interior(to)]});
            }
        }
    }
}

}  // namespace tmesh
