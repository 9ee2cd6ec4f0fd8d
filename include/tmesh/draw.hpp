// Pictures of a mesh, fit for a paper in colour or in grey.
#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "tmesh/spline_space.hpp"

namespace tmesh {

enum class PictureFormat {
    svg,
    tikz,   ///< A tikzpicture, for \input.
    latex,  ///< A document for pdflatex with that picture on one cropped page.
};

/// The labels are those of tmesh/label.hpp.
enum class PictureLabels {
    automatic,  ///< As many of the T l-edges, the CNDC's vertices and the coordinates as stay legible.
    none,
    edges,  ///< Every T l-edge.
    cndc,   ///< And every vertex of the CNDC.
    all,    ///< And every other vertex of a T l-edge: all columns of M.
};

/// A cell cut into tiles by tiles equal parts.
struct ShadedCell {
    Index cell;
    Index tiles;
    /// Of tile (i, j) at i * tiles + j, with i along x.
    std::vector<Rational> values;
};

/// Values shown under the mesh, darker as they grow. Cells that are not listed stay blank.
struct Shading {
    std::string title;
    std::vector<ShadedCell> cells;
};

/// A pale band under some segments, each from one of Mesh::vertices() to a later one on its line.
struct Highlight {
    std::string title;
    std::vector<std::pair<Index, Index>> segments;
};

struct DrawOptions {
    PictureFormat format = PictureFormat::svg;
    PictureLabels labels = PictureLabels::automatic;
    bool legend = true;
    /// Sets the knots at equal distances, which opens up a deeply refined mesh.
    bool even_spacing = false;
    /// The longer side of the mesh in millimetres, from 10 to 2000. The shorter is at least an eighth of it.
    int size = 110;
    std::optional<Shading> shading{};
    std::vector<Highlight> highlights{};
};

/// Tells apart cross-cuts, rays, diagonalizable, vanishable and CNDC edges, and marks the CNDC's vertices.
/// A line of multiplicity k is k parallel strokes. Throws InputError for options that do not fit.
std::string draw(const SplineSpace& space, const DrawOptions& options = {});

/// Without a degree there is no partition: cross-cuts, rays and T l-edges only.
std::string draw(const Mesh& mesh, const DrawOptions& options = {});

}  // namespace tmesh
