// Writes volumes.
#pragma once

#include <string>

#include "tmesh/read.hpp"

namespace tmesh {

/// As in tmesh/write.hpp: a list of its cells and of the faces whose multiplicity exceeds 1.
std::string to_tmesh(const VolumePatch& patch);
std::string to_json(const VolumePatch& patch);

enum class VtkFormat { vtk, vtu };

/// The cells, for ParaView: in VTK's legacy format, or in its XML format. Throws InputError for a coordinate
/// beyond double precision.
std::string to_vtk(const Volume& volume, VtkFormat format = VtkFormat::vtk);

}  // namespace tmesh
