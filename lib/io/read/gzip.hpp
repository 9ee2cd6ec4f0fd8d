// Unpacks a file that was compressed with gzip.
#pragma once

#include <string>
#include <string_view>

namespace tmesh::reading {

inline bool is_gzip(std::string_view bytes) {
    return bytes.starts_with("\x1F\x8B");
}

/// All members, one after the other. Throws InputError if they are damaged, or unpack to more than `most`
/// bytes.
std::string gunzipped(std::string_view bytes, std::size_t most);

}  // namespace tmesh::reading
