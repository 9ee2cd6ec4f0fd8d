// The computer algebra systems that tmesh writes input for.
#pragma once

namespace tmesh {

enum class AlgebraSystem { macaulay2, singular, pari, sage, mathematica };

}  // namespace tmesh
