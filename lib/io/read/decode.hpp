// The one place where the bytes of a file become text.
#pragma once

#include <string>
#include <string_view>

#include "tmesh/error.hpp"

namespace tmesh::reading {

/// UTF-8 with `\n` for every line end, and ASCII for typographic spaces and minus signs. The bytes may be
/// UTF-8, UTF-16 or UTF-32; what is not UTF-8 is taken as Windows-1252. The result views `bytes` where
/// they need no change, else `storage`. Throws InputError for a binary file.
std::string_view decode(std::string_view bytes, std::string& storage, SourceLine first_line);

}  // namespace tmesh::reading
