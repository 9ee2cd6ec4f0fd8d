// Which coordinates of a mesh are symbols.
//
// Each line has one, named as in the mesh, else s1, s2, ... in x and t1, t2, ... in y by the number of its
// knot. Of collinear lines the lowest or leftmost keeps that name, and the others add _2, _3, ...
// Coordinates are admissible when the vertices of every line keep their order.
#pragma once

#include <string>
#include <vector>

namespace tmesh {

struct SymbolOptions {
    /// Whether collinear lines share one symbol, and so move together.
    bool aligned = false;
    /// If not empty, all other symbols stand for their values in the mesh.
    std::vector<std::string> free{};
};

}  // namespace tmesh
