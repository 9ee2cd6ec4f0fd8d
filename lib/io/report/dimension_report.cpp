#include <fmt/format.h>

#include "io/text/json.hpp"
#include "tmesh/report.hpp"

namespace tmesh {

std::string to_text(const Dimension& result, const SplineSpace& space) {
    const std::size_t cells = space.mesh().cells().size();
    return fmt::format("dimension {}\n  = base {} + homology {}, on {} {}\n  proof: {}\n", result.value,
                       result.base, result.homology, cells, cells == 1 ? "cell" : "cells", result.proof);
}

std::string to_json(const Dimension& result, const SplineSpace& space) {
    return json_line({{"dimension", result.value},
                      {"base", result.base},
                      {"homology", result.homology},
                      {"cells", space.mesh().cells().size()},
                      {"proof", result.proof}});
}

}  // namespace tmesh
