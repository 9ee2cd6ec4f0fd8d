// Finds blocks on which every solution is the restriction of one bivariate polynomial.
//
// Some parallel blocks, the seed, determine a polynomial F that vanishes on certain lines. The solution minus
// F is zero on the seed, and has roots at the mono-vertices on those lines; the other mono-vertices are set
// aside. Blocks that this system pins are restrictions of F. Once they give F enough roots on a further line,
// F vanishes there too, and that line's mono-vertices come back. If F must in the end vanish on all lines
// that give mono-vertices, then F is itself a solution, and can be split off.
#pragma once

#include <optional>

#include "symbolic/pieces/piece_search.hpp"

namespace tmesh {

/// Proved: h = step.polynomials + the h of the system in which these blocks and crossings are zero.
struct RigidPart {
    proof::Interpolation step;
    std::vector<Index> blocks;
    std::vector<Index> crossings;
};

/// The cone must hold the system's symbols. It tries the most promising seeds.
std::optional<RigidPart> find_rigid_part(const Subsystem& system, const SplineSpace& space, const Cone& cone,
                                         PieceSearch& search);

}  // namespace tmesh
