// Refuses an allocation in advance, where the system would grant it and then kill the process.
#pragma once

#include <cstddef>
#include <string_view>

namespace tmesh {

/// Bytes that this process can still take.
std::size_t available_memory();

/// Throws OutOfBudget, naming `purpose`, unless count * bytes_each bytes are available.
void require_memory(std::size_t count, std::size_t bytes_each, std::string_view purpose);

}  // namespace tmesh
