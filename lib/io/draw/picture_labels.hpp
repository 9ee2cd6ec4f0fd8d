// The text on a picture of a mesh.
#pragma once

#include "cofactor/peeling.hpp"
#include "io/draw/picture_layout.hpp"

namespace tmesh {

/// How many of a vertex's two lines have an active layer there: 1 at a mono-vertex and 2 at a multi-vertex.
std::size_t active_lines(const LayerSystem& system, const Peeling& peeling, Index vertex);

/// Labels edges and vertices, and writes the coordinates along two sides, for which it extends the frame.
/// The layers that `peeling` leaves active are the CNDC.
void add_picture_labels(const LayerSystem& system, const Peeling& peeling, PictureLabels wanted,
                        const PictureLayout& layout, Scene& scene);

}  // namespace tmesh
