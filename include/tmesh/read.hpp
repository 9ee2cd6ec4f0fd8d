// Reads meshes from .tmesh, JSON, LRsplines, GoTools, G+Smo, T-Splines and TikZ files, also after gzip.
// The format is recognised by content, then by name.
#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "tmesh/bspline.hpp"
#include "tmesh/spline_space.hpp"
#include "tmesh/volume.hpp"

namespace tmesh {

struct CellwiseSpace;

/// What the readers refuse, besides tmesh/limits.hpp.
namespace read_limits {

/// Largest file.
inline constexpr std::size_t bytes = std::size_t{1} << 31;

/// Deepest level of a G+Smo box.
inline constexpr int level = 30;

/// Deepest nesting of JSON values, and of TikZ groups, macros, styles and expressions.
inline constexpr int nesting = 64;

/// Most digits in a numerator or denominator that a TikZ picture computes.
inline constexpr std::size_t tikz_digits = 300;

}  // namespace read_limits

/// One mesh of a file, with what the file says about its space.
struct Patch {
    Mesh mesh;
    std::optional<Degree> degree{};
    std::optional<Smoothness> smoothness{};
    /// The file's basis functions; none in formats that hold only a mesh.
    std::optional<std::vector<ListedFunction>> functions{};
    /// Where the patch starts.
    SourceLine line = 0;
    /// Set if snapping moved a coordinate. It reads the patch again without that; nothing if it is then not a
    /// mesh.
    std::function<std::optional<Mesh>()> unsnapped{};
    /// Whether snapping made two coordinates equal.
    bool snap_merges = false;
    Boundary boundary = Boundary::free;
    /// As in CellwiseSpace.
    std::vector<int> lowering{};
};

/// The same for a mesh in three variables. It keeps no names.
struct VolumePatch {
    Volume volume;
    std::optional<Triple> degree{};
    std::optional<Triple> smoothness{};
    std::optional<std::vector<VolumeFunction>> functions{};
    SourceLine line = 0;
};

using AnyPatch = std::variant<Patch, VolumePatch>;

struct ReadOptions {
    /// Replace each coordinate by the simplest rational within this distance.
    std::optional<Rational> snap{};
    /// Whether to fill Patch::functions.
    bool functions = true;
    /// Receives warnings and notes as `file:line: text`.
    std::function<void(const std::string&)> on_note{};
    /// The number that messages give to the first line, when the bytes are part of a stream.
    SourceLine first_line = 1;
    /// Most cells that a G+Smo or TikZ file may imply; its functions may have four times as many knots.
    std::size_t most_cells = 5'000'000;
    /// Most characters that the loops and macros of a TikZ file may expand to. A line counts as a hundred.
    std::size_t most_expansion = 20'000'000;
    /// The new knots of a G+Smo file's hierarchical functions have the multiplicity degree - smoothness, and
    /// else 1.
    std::optional<Smoothness> smoothness{};
    /// Most bytes that a gzip file may unpack to.
    std::size_t most_unpacked = std::size_t{1} << 29;
    /// For the third axis of a volume, if it differs from the first.
    std::optional<int> smoothness_in_z{};
};

/// The formats that are read, as part of a sentence.
std::string known_formats();

/// At least one patch, in the file's order. `name` is for messages. Throws InputError.
std::vector<AnyPatch> parse_any_patches(std::string_view bytes, const std::string& name,
                                        const ReadOptions& options = {});
std::vector<AnyPatch> read_any_patches(const std::filesystem::path& path, const ReadOptions& options = {});

/// The same, but a volume is an InputError.
std::vector<Patch> parse_patches(std::string_view bytes, const std::string& name,
                                 const ReadOptions& options = {});

/// parse_patches() of a file's content.
std::vector<Patch> read_patches(const std::filesystem::path& path, const ReadOptions& options = {});

/// The mesh of a file that holds exactly one. Throws InputError.
Mesh read_mesh(const std::filesystem::path& path);

/// The patch's space; `degree` and `smoothness` override the file's.
/// Throws InputError when there is no degree, if the two do not fit together, and if a cell is lowered.
SplineSpace space_of(const Patch& patch, std::optional<Degree> degree = std::nullopt,
                     std::optional<Smoothness> smoothness = std::nullopt);

/// The same with the lowered cells.
CellwiseSpace cellwise_space_of(const Patch& patch, std::optional<Degree> degree = std::nullopt,
                                std::optional<Smoothness> smoothness = std::nullopt);

VolumeSpace volume_space_of(const VolumePatch& patch, std::optional<Triple> degree = std::nullopt,
                            std::optional<Triple> smoothness = std::nullopt);

/// What a file holds of the space.
Patch patch_of(const SplineSpace& space);

}  // namespace tmesh
