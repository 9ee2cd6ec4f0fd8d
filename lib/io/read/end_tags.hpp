// G+Smo's parser does not compare end tags, so its files may have wrong ones.
#pragma once

#include <string>

#include "io/read/formats.hpp"

namespace tmesh::reading {

/// The text, with each end tag named after the element that it closes. Lines keep their numbers. Warns of the
/// changes.
std::string with_matching_end_tags(const Source& source);

}  // namespace tmesh::reading
