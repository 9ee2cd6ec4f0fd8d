// Meshes that the tests of several folders share.
#pragma once

#include <random>

#include "common/trials.hpp"
#include "tmesh/spline_space.hpp"

namespace tmesh::test {

using Random = std::mt19937_64;

/// Uniform in least..most, and the same with every standard library.
int uniform(Random& random, int least, int most);

/// Zero modulo the first `count` primes that the rank engine tries.
Rational product_of_first_primes(int count);

/// The paper's unstable mesh, with s2..s6 = 0..4 and t2..t7 = 0..5. Bicubic: 57 at s7 = 5, else 56.
Mesh paper_mesh(const Rational& s7 = 5);

/// n by n unit cells inside one cell of a 3 by 3 grid.
Mesh refined_block(int n);

struct Variety {
    int size = 7;              ///< Knots are 0..size before spacing.
    int frame = 2;             ///< Cross-cuts beside each side. With any, all other lines are T l-edges.
    int max_multiplicity = 1;  ///< Above 1, it varies along lines.
    bool notches_and_holes = false;
    bool even_spacing = false;  ///< Even spacing often makes the dimension jump.
};

/// A grid with edges taken out at random, which gives cycles that no refinement would.
Mesh random_mesh(Random& random, const Variety& variety = {});

/// Any bidegree up to 3, smoothness, multiplicities and domain; small enough for Method::definition.
SplineSpace random_space(Random& random);

/// A space of the paper's kind and this degree whose CNDC is not empty. It may have vanishable edges.
SplineSpace random_tangled_space(Random& random, int degree);

}  // namespace tmesh::test
