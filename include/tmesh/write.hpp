// Writes meshes in the formats that tmesh stores. Every later release reads what these functions write.
#pragma once

#include <string>

#include "tmesh/read.hpp"

namespace tmesh {

/// The text of a .tmesh file, with numbers as integers or fractions. parse_patches() gives back the same
/// mesh, names, degree and smoothness. The format holds no functions.
/// To put several patches in one file, write a line `patch` before each.
std::string to_tmesh(const Patch& patch);

/// One line of JSON, without a newline. It holds what to_tmesh() does, and the patch's functions.
/// Several patches make a file with one line each.
std::string to_json(const Patch& patch);

}  // namespace tmesh
