// The symbols of a mesh, and formulas in them, for programs that show them.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "tmesh/mesh.hpp"
#include "tmesh/symbol_options.hpp"

namespace tmesh {

/// The name of the symbol of each of Mesh::lines().
std::vector<std::string> line_symbols(const Mesh& mesh, const SymbolOptions& options = {});

/// For math mode. A formula is as in tmesh/determinants.hpp; throws InputError for other text.
std::string formula_to_latex(std::string_view formula);

}  // namespace tmesh
