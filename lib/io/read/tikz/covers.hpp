// Fills that hide lines.
#pragma once

#include <span>

#include "io/read/tikz/runs.hpp"

namespace tmesh::reading::tikz {

/// White paint over a line is meant to erase it, and throws InputError. Other paint is as a rule meant to
/// mark cells: the result is the line of the first that hides one of the runs, which are in the order of
/// drawing.
std::optional<SourceLine> check_covers(std::span<const Cover> covers, std::span<const Run> runs,
                                       const RankedStrokes& strokes);

}  // namespace tmesh::reading::tikz
