// Rounded coordinates that almost coincide, and the tolerance that merges them.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "io/read/formats.hpp"

namespace tmesh::reading {

/// Each i for which values i and i + 1 lie in a small cluster that is some 2^bits times tighter than the gaps
/// on both of its sides. Repeated halving makes no such cluster, however deep. The values increase.
std::vector<Index> tight_gaps(std::span<const Rational> values, long bits);

/// Whether two values differ only as two printings of one number can.
bool differ_in_last_digit(const Rational& low, const Rational& high);

/// Such as 1e-12, for a power of ten times one digit.
std::string tolerance_text(const Rational& tolerance);

/// Names the two values; and a --snap that merges them, if the patch that starts at this line is then read.
std::string snap_advice(std::size_t axis, const Rational& low, const Rational& high, const Source& source,
                        SourceLine patch_line);

inline std::string snap_advice(Axis axis, const Rational& low, const Rational& high, const Source& source,
                               SourceLine patch_line) {
    return snap_advice(static_cast<std::size_t>(axis), low, high, source, patch_line);
}

/// A warning for each axis on which two lines run side by side at almost the same position.
std::vector<std::string> coincidence_warnings(const Mesh& mesh, const Source& source, SourceLine patch_line);

}  // namespace tmesh::reading
