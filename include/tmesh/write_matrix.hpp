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

/// The sparse format of LinBox and SpaSM: `rows columns M`, lines `i j p/q` counted from 1, and `0 0 0`.
std::string to_sms(const ExactMatrix& matrix);

/// Defines a variable named after the matrix, such as K; in Mathematica, matK. The labels are comments.
/// A symbol whose name the system might reserve gets another, and a comment says which.
std::string to_script(const FormulaMatrix& matrix, AlgebraSystem system);

}  // namespace tmesh
