// A basis as one JSON value. write_basis() gives the same as text, in far less memory.
#pragma once

#include <optional>

#include "io/json.hpp"
#include "tmesh/basis.hpp"

namespace tmesh {

Json basis_json_value(const Basis& basis, std::optional<Index> function, const Control& control);

}  // namespace tmesh
