// Windows of knots around a component.
#pragma once

#include <algorithm>

#include "cofactor/subsystem.hpp"

namespace tmesh {

/// The least one that holds its vertices.
inline Cell window_of(const Subsystem& system, const Mesh& mesh) {
    Cell window{no_index, no_index, 0, 0};
    for (const Condition& condition : system.conditions) {
        const Vertex& vertex = mesh.vertices()[condition.vertex];
        window = {std::min(window.x0, vertex.x), std::min(window.y0, vertex.y), std::max(window.x1, vertex.x),
                  std::max(window.y1, vertex.y)};
    }
    return window;
}

/// By so many knots on each side, as far as the mesh has them.
inline Cell widened(const Cell& window, Index margin, const Mesh& mesh) {
    return {window.x0 - std::min(window.x0, margin), window.y0 - std::min(window.y0, margin),
            std::min(window.x1 + margin, to_index(mesh.knots(Axis::x).size() - 1)),
            std::min(window.y1 + margin, to_index(mesh.knots(Axis::y).size() - 1))};
}

}  // namespace tmesh
