// The names of edges, vertices, rows and columns. Reports, matrices and drawings share them.
#pragma once

#include <string>

namespace tmesh {

/// Lines are l1, l2, ...: first those that do not reach the outer boundary, which on a domain without holes
/// are the T l-edges, each group in the order of Mesh::lines(). Vertices are v1, v2, ...: first the interior
/// ones, each group in the order of Mesh::vertices(). Neither depends on the degree.
/// Above multiplicity 1, l3.1, l3.2, ... are the further layers of l3, and v5.1.0 is the cofactor at v5 of
/// order 1 in x and 0 in y.
struct Label {
    std::string text;
    std::string latex;  ///< For math mode.
};

}  // namespace tmesh
