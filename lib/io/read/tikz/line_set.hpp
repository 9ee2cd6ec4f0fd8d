// Overlapping runs, joined into maximal lines.
#pragma once

#include <span>
#include <vector>

#include "tmesh/mesh.hpp"

namespace tmesh::reading::tikz {

class LineSet {
public:
    LineSet() = default;
    explicit LineSet(std::vector<Line> runs);

    /// Horizontal ones first, by (position, from).
    [[nodiscard]] std::span<const Line> all() const { return lines_; }
    [[nodiscard]] std::span<const Line> all(Orientation orientation) const;
    [[nodiscard]] std::size_t index_of(const Line& member) const {
        return static_cast<std::size_t>(&member - lines_.data());
    }

    /// Those that are collinear with `run` and share a point with it.
    [[nodiscard]] std::span<const Line> touching(const Line& run) const;
    [[nodiscard]] bool holds(Index x, Index y) const;

private:
    std::vector<Line> lines_;
};

/// An end of `line`, as a run of no length across it.
inline Line across_at(const Line& line, Index end) {
    return {perpendicular(line.orientation), end, line.position, line.position};
}

}  // namespace tmesh::reading::tikz
