// The names of the enums' values, as the command takes them and as JSON gives them.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <string>
#include <string_view>

#include "tmesh/algebra_system.hpp"
#include "tmesh/bounds.hpp"
#include "tmesh/dimension.hpp"
#include "tmesh/draw.hpp"
#include "tmesh/error.hpp"
#include "tmesh/families.hpp"
#include "tmesh/matrix.hpp"
#include "tmesh/verify.hpp"
#include "tmesh/write_basis.hpp"
#include "tmesh/write_volume.hpp"

namespace tmesh {

/// An array of names in the order of the values. Later releases may add names at its end.
template <class Enum>
inline constexpr auto names_of = nullptr;

template <>
inline constexpr auto names_of<AlgebraSystem> =
    std::to_array<std::string_view>({"macaulay2", "singular", "pari", "sage", "mathematica"});
template <>
inline constexpr auto names_of<Argument> = std::to_array<std::string_view>(
    {"bounds-meet", "identically-deficient", "minor-without-zero", "no-common-zero", "minors-in-gaps"});
template <>
inline constexpr auto names_of<Axis> = std::to_array<std::string_view>({"x", "y"});
template <>
inline constexpr auto names_of<BasisFormat> = std::to_array<std::string_view>({"text", "json", "vtk", "vtu"});
template <>
inline constexpr auto names_of<Boundary> = std::to_array<std::string_view>({"free", "zero"});
template <>
inline constexpr auto names_of<Equivalence> = std::to_array<std::string_view>({"both-empty", "same-factors"});
template <>
inline constexpr auto names_of<Family> =
    std::to_array<std::string_view>({"tensor", "quadtree", "quadtree-deep", "patch", "weave", "weave-long",
                                     "weave-mixed", "weave-random", "pinwheel", "random", "tangle"});
template <>
inline constexpr auto names_of<LEdgeKind> = std::to_array<std::string_view>({"cross-cut", "ray", "t-edge"});
template <>
inline constexpr auto names_of<MatrixName> = std::to_array<std::string_view>({"M", "M1", "Mmult", "K1", "K2",
                                                                              "Z", "K"});
template <>
inline constexpr auto names_of<Method> = std::to_array<std::string_view>({"auto", "decoupled", "multi-vertex",
                                                                          "cndc", "conformality",
                                                                          "definition"});
template <>
inline constexpr auto names_of<OrderingMethod> = std::to_array<std::string_view>({"search", "subsets"});
template <>
inline constexpr auto names_of<Orientation> = std::to_array<std::string_view>({"horizontal", "vertical"});
template <>
inline constexpr auto names_of<PeelingRule> = std::to_array<std::string_view>({"pin", "remove", "polynomial",
                                                                               "redundant"});
template <>
inline constexpr auto names_of<PictureFormat> = std::to_array<std::string_view>({"svg", "tikz", "latex"});
template <>
inline constexpr auto names_of<PictureLabels> = std::to_array<std::string_view>({"auto", "none", "edges",
                                                                                 "cndc", "all"});
template <>
inline constexpr auto names_of<Relation> = std::to_array<std::string_view>({"equivalent", "different",
                                                                            "undecided"});
template <>
inline constexpr auto names_of<Spacing> = std::to_array<std::string_view>({"random", "even"});
template <>
inline constexpr auto names_of<Verdict> = std::to_array<std::string_view>({"stable", "unstable",
                                                                           "undecided"});
template <>
inline constexpr auto names_of<VertexPlace> = std::to_array<std::string_view>({"interior", "outer-boundary",
                                                                               "hole-boundary"});
template <>
inline constexpr auto names_of<VtkFormat> = std::to_array<std::string_view>({"vtk", "vtu"});

template <class Enum>
concept NamedEnum = requires {
    names_of<Enum>.size();
};

template <NamedEnum Enum>
constexpr std::string_view name_of(Enum value) {
    return names_of<Enum>.at(static_cast<std::size_t>(value));
}

/// The inverse of name_of(). Throws InputError, which lists the names.
template <NamedEnum Enum>
Enum parse_name(std::string_view name) {
    const auto& names = names_of<Enum>;
    if (const auto found = std::find(names.begin(), names.end(), name); found != names.end()) {
        return static_cast<Enum>(found - names.begin());
    }
    std::string cause = "'" + std::string(name) + "' is not one of";
    for (const std::string_view known : names) {
        cause.append(known == names.front() ? " " : ", ").append(known);
    }
    throw InputError(cause);
}

}  // namespace tmesh
