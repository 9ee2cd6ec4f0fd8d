// One setting for the length of all random tests.
#pragma once

#include <algorithm>
#include <cstdlib>

namespace tmesh::test {

/// The count times the environment's TMESH_TEST_MULTIPLIER, which is 1 by default.
inline int trials(int count) {
    const char* const multiplier = std::getenv("TMESH_TEST_MULTIPLIER");
    return multiplier == nullptr
               ? count
               : count * std::max(1, static_cast<int>(std::strtol(multiplier, nullptr, 10)));
}

}  // namespace tmesh::test
