// Why the equations of a piece have their rank.
#pragma once

#include "io/explain/prose.hpp"
#include "proof/steps.hpp"

namespace tmesh {

/// Goes on in the last paragraph. `point` has a value for each symbol, or is empty for a proof at
/// all admissible coordinates. Gives the rank.
Count explain_rank(Prose& prose, const proof::Piece& piece, const std::vector<proof::Number>& point);

}  // namespace tmesh
