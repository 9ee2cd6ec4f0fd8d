// One \path statement.
#pragma once

#include "io/read/tikz/drawing.hpp"
#include "io/read/tikz/options.hpp"

namespace tmesh::reading::tikz {

/// What the statements of one picture share.
struct Picture {
    Macros& macros;
    /// Of the statement that is being read.
    SourceLine line;
    NamedPoints names{};
    Drawing drawing{};

    /// Each warning is given once for a picture.
    void warn(const std::string& warning);
};

/// Adds the lines of an expanded path to the drawing. A clipping path changes `scope`.
/// Throws InputError when the path may draw a line that cannot be placed exactly.
void read_path(std::string_view path, Graphics& scope, Picture& picture);

}  // namespace tmesh::reading::tikz
