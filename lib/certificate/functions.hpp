// The proof of the rank of some B-splines.
#pragma once

#include "certificate/contents.hpp"

namespace tmesh {

/// The audit must be that of these functions.
FunctionsProof functions_proof(const SplineSpace& space, std::span<const ListedFunction> functions,
                               const Audit& audit, const Control& control);

}  // namespace tmesh
