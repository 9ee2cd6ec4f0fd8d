// LinBox's sparse elimination. This folder is compiled as C++17, which LinBox needs.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <utility>
#include <vector>

namespace tmesh::compare {

/// Columns, increasing, with their nonzero residues.
using ResidueRow = std::vector<std::pair<std::size_t, std::uint32_t>>;

/// Copies the matrix into LinBox's form, and returns the rank call, which can be made once.
std::function<std::size_t()> linbox_rank_call(const std::vector<ResidueRow>& rows, std::size_t columns,
                                              std::uint32_t prime);

}  // namespace tmesh::compare
