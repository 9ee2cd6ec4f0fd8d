// The library's only door to threads.
#pragma once

#include <cstddef>
#include <functional>

#include "tmesh/control.hpp"

namespace tmesh {

/// Calls body(0), ..., body(count - 1) on at most control.threads threads, and waits for them. Calls may
/// nest. An exception from a body is thrown again here.
void parallel_for(std::size_t count, const Control& control, const std::function<void(std::size_t)>& body);

}  // namespace tmesh
