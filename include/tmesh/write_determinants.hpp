// Writes determinants and conditions for a reader, a paper or an algebra system.
#pragma once

#include <string>

#include "tmesh/algebra_system.hpp"
#include "tmesh/determinants.hpp"

namespace tmesh {

/// Conditions are called F1, F2, ... and generators G1, G2, ..., and det K uses those names.
std::string to_text(const Determinants& result);

/// Paragraphs for the body of a document; they need no package.
std::string to_latex(const Determinants& result);

/// For component i, defines detK<i> where K is square, and the lists conditions<i> and generators<i>.
/// In a system with rings, the lists lie in the polynomial ring P, and detK<i> in its field of fractions R.
/// A symbol whose name the system might reserve gets another, and a comment says which.
std::string to_script(const Determinants& result, AlgebraSystem system);

}  // namespace tmesh
