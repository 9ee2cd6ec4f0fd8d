// What the tests of this folder compare with. It shares no code with the cofactors.
#pragma once

#include <array>
#include <span>
#include <vector>

#include "tmesh/basis.hpp"

namespace tmesh::test {

/// The B-spline's value just right of x, by the recurrence of Cox and de Boor.
Rational cox_de_boor(std::span<const Rational> knots, const Rational& x);

/// Checks that each function satisfies every smoothness condition, that they are independent, that they are
/// as many as the conditions allow, and that each is what the basis says it is.
void check_by_definition(const Basis& functions);

/// The cells of a grid, without those that are listed by their places on it.
Mesh grid_without(int size, const std::vector<std::array<int, 2>>& missing = {});

}  // namespace tmesh::test
