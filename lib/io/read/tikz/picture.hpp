// The statements of one picture.
#pragma once

#include "io/read/formats.hpp"
#include "io/read/text.hpp"
#include "io/read/tikz/drawing.hpp"
#include "io/read/tikz/macros.hpp"

namespace tmesh::reading::tikz {

/// A document without its comments, and what its pictures share.
struct Document {
    const Source& source;
    std::string_view text;
    LineFinder lines;
    Macros macros;

    /// The line where `part` starts, or `otherwise` if it is the body of a macro and not part of the text.
    SourceLine line_of(std::string_view part, SourceLine otherwise);
};

/// If `command` is \tikzset or \tikzstyle, takes its arguments and returns them as a list of options.
std::optional<std::string> take_settings(std::string_view command, std::string_view& text);

/// Takes an environment's content and its \end. Throws InputError when it has none.
std::string_view take_environment(std::string_view name, std::string_view& text);

/// Takes the body of a loop or of \tikz: a group, or else one statement.
std::string_view take_body(std::string_view& text, const Macros& macros);

/// Throws InputError, with a line, for what may draw a line and is not understood.
Drawing read_picture(std::string_view options, std::string_view body, Document& document, SourceLine line);

}  // namespace tmesh::reading::tikz
