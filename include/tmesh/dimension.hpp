// The proved dimension of a spline space.
#pragma once

#include <string>

#include "tmesh/control.hpp"
#include "tmesh/spline_space.hpp"

namespace tmesh {

/// All methods give the same dimension for every space; they differ in cost.
enum class Method {
    automatic,     ///< Both peelings, then each component of the core by its cheaper matrix.
    decoupled,     ///< Algorithm 1 of the paper: the rank of K on the CNDC.
    multi_vertex,  ///< The rank of Mmult.
    cndc,          ///< The rank of M1.
    conformality,  ///< The rank of the global matrix M.
    definition,    ///< A polynomial per cell, derivatives matched. Uses no cofactors.
};

/// value = base + homology.
struct Dimension {
    Count value = 0;
    /// The part that counting gives: (d+1)^2 + (c-t)(d+1) + n_v in the paper's spaces. Can be negative.
    Count base = 0;
    /// Mourrain's h, never negative.
    Count homology = 0;
    /// The arguments that closed the proof, for a reader.
    std::string proof;
    /// False if peeling was seen to leave nothing. Then it is the same at all admissible coordinates.
    bool has_core = true;
};

/// The exact dimension over the reals. The result does not depend on the number of threads.
/// Throws OutOfBudget or Cancelled; never returns an unproved value.
Dimension dimension(const SplineSpace& space, Method method = Method::automatic, const Control& control = {});

}  // namespace tmesh
