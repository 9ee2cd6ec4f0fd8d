// The one vectorised kernel. All dense elimination reduces to it.
#pragma once

#include <vector>

#include "rank/modular/dense_matrix.hpp"

namespace tmesh {

enum class InstructionSet { portable, avx2, avx512 };

/// Those that this processor has, the fastest last. Chosen at run time, so that one binary runs anywhere.
const std::vector<InstructionSet>& available_instruction_sets();

/// c -= a b. `a` may be c itself if both have one column; otherwise c shares no entry with a or b.
void subtract_product(const DenseView& c, const DenseView& a, const DenseView& b, const PrimeField& field,
                      InstructionSet instructions = available_instruction_sets().back());

}  // namespace tmesh
