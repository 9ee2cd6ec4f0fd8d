// Every result as the command prints it. to_text() ends in a newline. to_json() is one object on one line,
// without a newline; the manual lists its keys. The headers included here have the other formats.
#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>

#include "tmesh/analysis.hpp"
#include "tmesh/audit.hpp"
#include "tmesh/determinant_steps.hpp"
#include "tmesh/draw.hpp"
#include "tmesh/evaluation.hpp"
#include "tmesh/shrink.hpp"
#include "tmesh/stabilize.hpp"
#include "tmesh/verify.hpp"
#include "tmesh/write.hpp"
#include "tmesh/write_basis.hpp"
#include "tmesh/write_determinants.hpp"
#include "tmesh/write_matrix.hpp"
#include "tmesh/write_volume.hpp"

namespace tmesh {

// Their headers overload dimension(), audit() and stability(), whose addresses a program may take.
struct PlainDimension;
struct VolumeStability;
struct VolumeWitness;

std::string to_text(const Dimension& result, const SplineSpace& space);
std::string to_json(const Dimension& result, const SplineSpace& space);

/// The lists of edges and vertices are left out if they have more than `most_listed` items together.
std::string to_json(const Analysis& analysis, std::size_t most_listed = 20'000);

/// The functions are those that were audited.
std::string to_text(const Audit& result, std::span<const ListedFunction> functions);
std::string to_json(const Audit& result, std::span<const ListedFunction> functions);

std::string to_text(const Evaluation& result);
std::string to_json(const Evaluation& result);

std::string to_json(const FormulaMatrix& matrix);

/// With the rank and the determinant, for up to 200 rows and columns.
std::string to_text(const ExactMatrix& matrix, const Control& control = {});
std::string to_json(const ExactMatrix& matrix, const Control& control = {});

std::string to_json(const Determinants& result);

std::string to_text(const DeterminantSteps& result);
std::string to_json(const DeterminantSteps& result);
/// Paragraphs for the body of a document; they need no package.
std::string to_latex(const DeterminantSteps& result);
/// Defines `offset`, each step, and for component i the number columns<i> and the matrix residual<i>.
std::string to_script(const DeterminantSteps& result, AlgebraSystem system);

std::string to_text(const Stability& result, const SplineSpace& space);
std::string to_json(const Stability& result, const SplineSpace& space);

/// For DrawOptions: the edges on which the dimension jumps, or else those that are undecided.
std::vector<Highlight> highlights_of(const Stability& result);

/// Where there is a mesh, the text is a .tmesh file, with the rest in comments. The space is the given one.
std::string to_text(const Shrinking& result, const SplineSpace& space);
std::string to_json(const Shrinking& result, const SplineSpace& space);
std::string to_text(const Stabilization& result, const SplineSpace& space);
std::string to_json(const Stabilization& result, const SplineSpace& space);

std::string to_text(const Verification& result);
std::string to_json(const Verification& result, const SplineSpace& space);

/// The text of a .tmesh file, with the degree and smoothness of the space that it is a witness for.
std::string to_tmesh(const Witness& witness, const SplineSpace& space);

std::string to_text(const PlainDimension& result, const CellwiseSpace& space);
std::string to_json(const PlainDimension& result, const CellwiseSpace& space);
/// For DrawOptions: by how much each cell is lowered.
Shading lowering_shading(std::span<const int> lowering);

std::string to_text(const PlainDimension& result, const VolumeSpace& space);
std::string to_json(const PlainDimension& result, const VolumeSpace& space);
std::string to_text(const Audit& result, const VolumeSpace& space, std::span<const VolumeFunction> functions);
std::string to_json(const Audit& result, const VolumeSpace& space, std::span<const VolumeFunction> functions);
std::string to_text(const VolumeStability& result, const VolumeSpace& space);
std::string to_json(const VolumeStability& result, const VolumeSpace& space);
std::string to_tmesh(const VolumeWitness& witness, const VolumeSpace& space);

/// For what to_vtk() gave.
std::string picture_json(std::string_view picture, VtkFormat format);
/// For what draw() gave.
std::string picture_json(std::string_view picture, PictureFormat format);

}  // namespace tmesh
