// What the tests of the TikZ reader share.
#pragma once

#include "reading.hpp"

namespace tmesh::test {

/// The statements stand on line 3, inside the frame (0,0) rectangle (4,4).
inline std::string framed_picture(const std::string& statements, const std::string& options = "") {
    return "\\begin{tikzpicture}[" + options + "]\n\\draw (0,0) rectangle (4,4);\n" + statements +
           "\n\\end{tikzpicture}\n";
}

inline void check_draws(const std::string& statements, const std::string& segments,
                        const std::string& options = "") {
    INFO(statements);
    std::string edges;
    CHECK_NOTHROW(edges = edges_in(framed_picture(statements, options)));
    CHECK(edges == edges_in("box 0 0 4 4\n" + segments));
}

}  // namespace tmesh::test
