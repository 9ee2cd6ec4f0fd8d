// Values over cells, as fills and a scale.
#pragma once

#include "io/draw/picture_layout.hpp"

namespace tmesh {

/// Adds the scale to the legend, if there is one. Throws InputError for cells that do not fit the mesh.
void add_shading(const Mesh& mesh, const Shading& shading, const PictureLayout& layout, Scene& scene,
                 PictureLegend* legend);

}  // namespace tmesh
