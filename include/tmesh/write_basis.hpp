// Writes a basis, or one of its functions, for a reader or another program.
#pragma once

#include <optional>
#include <string>

#include "tmesh/basis.hpp"

namespace tmesh {

enum class BasisFormat {
    text,  ///< The counts and a short list of functions; for one function, its pieces.
    json,  ///< One line, with the cells and every piece in exact rationals.
    vtk,   ///< The graphs as Bezier cells in double precision, in VTK's legacy format.
    vtu,   ///< The same in VTK's XML format.
};

/// All functions, or only the one given. Takes time and memory in proportion to the result.
/// Throws InputError if there is no such function, or a coordinate does not fit VTK's numbers.
std::string write_basis(const Basis& basis, BasisFormat format, std::optional<Index> function = std::nullopt,
                        const Control& control = {});

/// What a function is, in a few words: `B-spline [0 0 1 2] x [0 1 2 3]`, or its kind and bounding box.
std::string describe(const Basis& basis, Index function);

}  // namespace tmesh
