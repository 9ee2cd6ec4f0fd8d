// Meshes for the page to start from.
#pragma once

#include <optional>
#include <string>

#include "tmesh/spline_space.hpp"

namespace tmesh::web {

struct Opening {
    Count patch = 1;
    std::optional<Rational> snap{};
    /// Without one here or in the file, it is 3.
    std::optional<Degree> degree{};
    std::optional<Smoothness> smoothness{};
    std::optional<Boundary> boundary{};
};

/// Each gives JSON: the `sheet`, the number of `patches`, and the reader's `notes`. They throw InputError.
std::string opened_file(const std::string& path, const Opening& opening);
std::string opened_bytes(std::string_view bytes, const Opening& opening);
/// The paper's `pinwheel`, or a small mesh of a family.
std::string opened_example(const std::string& name, const Opening& opening);

}  // namespace tmesh::web
