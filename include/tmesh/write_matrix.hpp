// Writes a labelled matrix for a reader, a paper or another program.
#pragma once

#include <string>

#include "tmesh/algebra_system.hpp"
#include "tmesh/matrix.hpp"

namespace tmesh {

/// Aligned columns under their labels; for a matrix too large for that, each row's nonzero entries.
std::string to_text(const FormulaMatrix& matrix);

/// A \bordermatrix in display math; it needs no package. Throws InputError beyond 100 rows or columns.
std::string to_latex(const FormulaMatrix& matrix);

/// The sparse format of LinBox and SpaSM: `rows columns M`, lines `i j value` counted from 1, and `0 0 0`.
/// These programs read only integers, so the values are those of with_integer_rows().
std::string to_sms(const ExactMatrix& matrix);

/// The same with each value reduced modulo a prime, which can lower the rank. SpaSM needs it, since it reads
/// only machine integers. Throws InputError for a number that is not a prime.
std::string to_sms_modulo(const ExactMatrix& matrix, Count prime);

/// Defines a variable named after the matrix, such as K; in Mathematica, matK. The labels are comments.
/// A symbol whose name the system might reserve gets another, and a comment says which.
std::string to_script(const FormulaMatrix& matrix, AlgebraSystem system);

}  // namespace tmesh
