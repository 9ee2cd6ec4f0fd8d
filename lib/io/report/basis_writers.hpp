// The formats behind write_basis().
#pragma once

#include <functional>
#include <string>

#include "tmesh/write_basis.hpp"

namespace tmesh {

/// The functions to write.
struct FunctionRange {
    Index first;
    Index count;
};

/// Appends write(f) for each function in turn. The calls run in parallel, and only a few results wait at
/// once.
void append_functions(std::string& out, FunctionRange functions, const Control& control,
                      const std::function<std::string(Index)>& write);

std::string basis_as_text(const Basis& basis);
std::string function_as_text(const Basis& basis, Index function);
std::string basis_as_json(const Basis& basis, FunctionRange functions, const Control& control);
/// A single function is written on all cells, so that the picture shows the whole mesh.
std::string basis_as_vtk(const Basis& basis, FunctionRange functions, BasisFormat format,
                         const Control& control);

}  // namespace tmesh
