// Spaces and moves that the tests of the symbolic part share.
#pragma once

#include <string>
#include <vector>

#include "common/meshes.hpp"
#include "tmesh/witness.hpp"

namespace tmesh::test {

/// A file of tests/cases/small or tests/cases/verdicts.
SplineSpace stored_space(const std::string& name);

/// examples/pinwheel.tmesh, with its names.
SplineSpace named_pinwheel();

/// That mesh with stable cycles nested in its middle cell, which all join its component. Unless K is to be
/// square, the innermost has one more edge.
SplineSpace pinwheel_around_cycles(int cycles, bool square);

/// A fine grid whose left side is two lines. While they lie at the same x, more polynomials vanish on all
/// four sides.
SplineSpace grid_with_split_side();

/// Spaces whose core is not empty: the paper's kind, and others with multiplicities, notches and holes.
std::vector<SplineSpace> spaces_with_cores(Random& random, int count);

/// The same space with each line's symbol at the given value.
SplineSpace space_at(const SplineSpace& space, const std::vector<NamedCoordinate>& coordinates);

/// New random values that keep the order, and the ties, of all coordinates.
std::vector<NamedCoordinate> respaced(Random& random, const SplineSpace& space);

std::vector<NamedCoordinate> with_value(std::vector<NamedCoordinate> coordinates, const std::string& name,
                                        const Rational& value);

/// By the method that shares no code with the cofactors.
Count dimension_by_definition(const Mesh& mesh, const SplineSpace& like);

}  // namespace tmesh::test
