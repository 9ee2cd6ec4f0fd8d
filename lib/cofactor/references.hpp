// Turns a user's choice of reference nodes into References.
#pragma once

#include <vector>

#include "cofactor/labels.hpp"
#include "cofactor/matrices.hpp"
#include "tmesh/matrix.hpp"

namespace tmesh {

/// default_references() of the CNDC, but for the edges that have a choice. Throws InputError.
References chosen_references(const LayerSystem& system, const Subsystem& cndc,
                             const std::vector<ReferenceChoice>& choices);

}  // namespace tmesh
