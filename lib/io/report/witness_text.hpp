// Witnesses and algebraic numbers for a reader.
#pragma once

#include <string>

#include "tmesh/witness.hpp"

namespace tmesh {

/// The denominator must divide a power of ten.
std::string terminating_decimal(Rational value);

/// `p/q`, or the minimal polynomial with decimal bounds.
std::string algebraic_text(const AlgebraicNumber& number);

/// Indented lines: the dimension, and the coordinates unless they are very many.
std::string witness_text(const Witness& witness);
std::string witness_text(const IrrationalWitness& witness);

}  // namespace tmesh
