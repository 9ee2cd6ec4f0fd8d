// What the page edits: boxes and whole lines, which between two edits need not form a mesh.
// tools/web/page/sheet.js has its keys.
#pragma once

#include <nlohmann/json.hpp>
#include <span>

#include "tmesh/spline_space.hpp"

namespace tmesh::web {

using Json = nlohmann::json;

/// Throws InputError if the mesh is too large for the page.
Json sheet_of(const SplineSpace& space);

/// The same with each line at the value of its symbol.
Json sheet_of(const SplineSpace& space, std::span<const NamedCoordinate> coordinates);

/// The space of a sheet, and which line of its mesh each of the sheet's lines is.
struct SheetSpace {
    SplineSpace space;
    std::vector<Index> lines;
};

/// The line of an InputError is the place among the sheet's lines, counted from 1.
SheetSpace space_of_sheet(const Json& sheet);

}  // namespace tmesh::web
